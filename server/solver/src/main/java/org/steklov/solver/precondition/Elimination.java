package org.steklov.solver.precondition;

import java.util.BitSet;
import java.util.List;
import org.steklov.solver.krylov.Operator;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.step.ApplySchur;
import org.steklov.solver.step.Condense;
import org.steklov.solver.step.Eliminate;
import org.steklov.solver.step.Recover;
import org.steklov.solver.subdomain.Factoring;
import org.steklov.solver.vector.Vector;

/** A matrix whose subdomain interiors have been factored. As an operator it is the Schur complement. */
public final class Elimination implements Operator {
    private final Domain domain;
    private final Factoring factoring;
    private final Vector condensed;
    private final Vector onInterface;
    private volatile boolean definite;
    private volatile boolean perturbed;

    public Elimination(Domain domain, Factoring factoring) {
        this.domain = domain;
        this.factoring = factoring;
        condensed = domain.newInterfaceVector();
        onInterface = domain.newInterfaceVector();
    }

    Domain domain() {
        return domain;
    }

    Factoring factoring() {
        return factoring;
    }

    /** Factors the interiors, with a spring at each of these unknowns. */
    public void factor(int[] springs) {
        long[] keys = domain.unknowns().keysOf(springs);
        Eliminate step = new Eliminate(factoring);
        List<Eliminate.Pivots> pivots = domain.subdomains().ask(own -> {
            BitSet sprung = own.unknowns().find(keys);
            return Eliminate.Pivots.together(own.collect(
                    step,
                    p -> new Eliminate.Springs(own.within(p, sprung).stream().toArray())));
        });

        definite = Eliminate.Pivots.together(pivots).definite();
        perturbed = Eliminate.Pivots.together(pivots).perturbed();
    }

    /** Whether the matrix is symmetric, and positive definite in every interior. */
    public boolean isDefinite() {
        return definite;
    }

    public boolean isPerturbed() {
        return perturbed;
    }

    @Override
    public void apply(Vector x, Vector y) {
        domain.assembleOnInterface(new ApplySchur(factoring), x, y);
    }

    /** Solves for whole vectors, given a solver for the interface. */
    public void solve(Vector b, Vector x, Operator interfaceSolver) {
        domain.assemble(new Condense(factoring), b, x);
        domain.copyInterface(b, condensed);
        domain.copyInterface(x, onInterface);
        condensed.add(1, onInterface);
        if (condensed.norm() == 0) {
            onInterface.fill(0);
        } else {
            interfaceSolver.apply(condensed, onInterface);
        }
        domain.copyInterface(onInterface, x);
        domain.updateInteriors(new Recover(factoring), x);
    }
}
