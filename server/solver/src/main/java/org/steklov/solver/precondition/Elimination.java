package org.steklov.solver.precondition;

import java.util.Arrays;
import java.util.BitSet;
import org.steklov.solver.krylov.Operator;
import org.steklov.solver.subdomain.Domain;
import org.steklov.solver.subdomain.Scheme;
import org.steklov.solver.subdomain.Steps;
import org.steklov.solver.work.Buffer;

/** A matrix whose subdomain interiors have been factored. As an operator it is the Schur complement. */
public final class Elimination implements Operator {
    private final Domain domain;
    private final Scheme scheme;
    private final double[] condensed;
    private final double[] onInterface;
    private volatile boolean definite;
    private volatile boolean perturbed;

    public Elimination(Domain domain, Scheme scheme) {
        this.domain = domain;
        this.scheme = scheme;
        condensed = new double[domain.unknowns().interfaceLayout().size()];
        onInterface = new double[domain.unknowns().interfaceLayout().size()];
    }

    Domain domain() {
        return domain;
    }

    Scheme scheme() {
        return scheme;
    }

    /** Factors the interiors, with a spring at each of these unknowns. */
    public void factor(int[] springs) {
        definite = true;
        perturbed = false;
        BitSet sprung = new BitSet();
        Arrays.stream(springs).forEach(sprung::set);
        domain.perform(new Steps.Eliminate(scheme), (in, p) -> localSprings(sprung, p, in), (flags, p) -> {
            if (flags.values()[0] == 0) {
                definite = false;
            }
            if (flags.values()[1] != 0) {
                perturbed = true;
            }
        });
    }

    private void localSprings(BitSet springs, int p, Buffer in) {
        double[] local = domain.unknowns().within(domain.decomposition().parts().get(p), springs).stream()
                .asDoubleStream()
                .toArray();
        in.copy(local, 0, local.length);
    }

    /** Whether the matrix is symmetric, and positive definite in every interior. */
    public boolean isDefinite() {
        return definite;
    }

    public boolean isPerturbed() {
        return perturbed;
    }

    @Override
    public void apply(double[] x, double[] y) {
        domain.onInterface(new Steps.Apply(scheme), x, y);
    }

    /** Solves for whole vectors, given a solver for the interface. */
    public void solve(double[] b, double[] x, Operator interfaceSolver) {
        domain.assemble(new Steps.Condense(scheme), x, b);
        boolean zero = true;
        for (int i = 0; i < condensed.length; i++) {
            condensed[i] = b[i] + x[i];
            zero &= condensed[i] == 0;
        }
        if (!zero) {
            interfaceSolver.apply(condensed, onInterface);
        }
        System.arraycopy(zero ? condensed : onInterface, 0, x, 0, condensed.length);
        domain.updateInteriors(new Steps.Recover(scheme), x);
    }
}
