package org.steklov.solver.report;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Algebra;
import org.steklov.expr.Derivative;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Program;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.NodalSampler;
import org.steklov.solver.partition.Sites;
import org.steklov.solver.system.DiscreteSystem;

/** Refuses a solution that breaks an equilibrium where that was taken to follow from the others. */
public final class Contradictions {
    /** A condition may be off by this share of its terms, which leaves room for constants that were rounded to three digits. */
    private static final double TOLERATED = 0.01;

    /** Its terms count as at least this share of what the species' largest values would make them. */
    private static final double OF_LARGEST = 1e-3;

    private Contradictions() {}

    public static void refuse(DiscreteSystem system, Snapshot last) {
        Model model = system.model();
        for (int i = 0; i < model.equilibria().size(); i++) {
            Model.Equilibrium equilibrium = model.equilibria().get(i);
            int[] nodes = system.constraints().superfluous().get(i);
            if (nodes.length > 0) {
                BitSet broken = new BitSet();
                broken.set(0, nodes.length);
                // Where zones with different constants meet, one of them must hold.
                model.balances(equilibrium)
                        .forEach(balance -> broken.and(broken(system, last, equilibrium, balance, nodes)));
                if (!broken.isEmpty()) {
                    throw SteklovException.badInput(
                            equilibrium.key(),
                            "it contradicts the equilibria that make the same change near "
                                    + Text.point(system.domain()
                                            .decomposition()
                                            .space()
                                            .point(nodes[broken.nextSetBit(0)]))
                                    + "; round a loop, their constants must multiply to 1");
                }
            }
        }
    }

    private static BitSet broken(
            DiscreteSystem system, Snapshot last, Model.Equilibrium equilibrium, Expr balance, int[] nodes) {
        double[] largest = last.state().values().largest();
        Expr terms = Algebra.sum(equilibrium.movers().stream()
                .mapToObj(s -> {
                    Variable species = Variable.species(s, 0);
                    Expr size = Algebra.call(
                            Op.MAX, Algebra.call(Op.ABS, species), Algebra.number(OF_LARGEST * largest[s]));
                    return Algebra.multiply(size, Algebra.call(Op.ABS, new Derivative(species).of(balance)));
                })
                .toList());
        Sites sites = system.domain()
                .decomposition()
                .spread()
                .sitesHere(nodes, system.domain().work());
        double[] shares = new NodalSampler(sites, new Program(List.of(Algebra.divide(balance, terms))))
                .values(last.state().time(), last.values());

        BitSet broken = new BitSet();
        IntStream.range(0, nodes.length)
                .filter(i -> Math.abs(shares[i]) > TOLERATED)
                .forEach(broken::set);
        return broken;
    }
}
