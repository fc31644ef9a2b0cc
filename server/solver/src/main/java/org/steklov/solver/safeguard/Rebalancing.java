package org.steklov.solver.safeguard;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.expr.Structure;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.NodalSampler;
import org.steklov.solver.model.Signs;
import org.steklov.solver.partition.Sites;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Vector;

/**
 * Where an iterate has taken a species of a nonlinear equilibrium below 0, runs that reaction at the node until its condition holds. That keeps the
 * node's totals, and takes Newton's method round the corner of a condition such as {@code H*OH = K}, whose other branch is negative.
 */
final class Rebalancing {
    /** The extent to which a reaction that uses nothing up is followed. */
    private static final double ENDLESS = 1e100;

    /**
     * One equilibrium in one zone.
     *
     * @param changes by species, what a unit of its reaction adds
     */
    private record Reaction(BitSet movers, double[] changes, Each<NodalSampler> balance) implements Serializable {}

    private final DiscreteSystem system;
    private final List<Reaction> reactions;

    Rebalancing(DiscreteSystem system, Signs signs) {
        this.system = system;

        Model model = system.model();
        reactions = model.equilibria().stream()
                .filter(equilibrium -> equilibrium.movers().stream().allMatch(signs::isNonNegative))
                .flatMap(equilibrium -> model.entries().stream()
                        .filter(entry -> entry.species() == equilibrium.rate()
                                && entry.role() == Entry.Role.SOURCE
                                && isCurved(entry.value(), equilibrium))
                        .map(entry -> new Reaction(
                                equilibrium.movers(),
                                IntStream.range(0, model.speciesCount())
                                        .mapToDouble(s -> equilibrium.changes().getOrDefault(s, 0.0))
                                        .toArray(),
                                NodalSampler.of(
                                        system.constraints().supports().sitesOf(entry), List.of(entry.value())))))
                .toList();
    }

    private static boolean isCurved(Expr balance, Model.Equilibrium equilibrium) {
        List<Expr> slopes = equilibrium.movers().stream()
                .mapToObj(s -> new Derivative(Variable.species(s, 0)).of(balance))
                .toList();
        return Structure.variables(slopes).stream()
                .anyMatch(variable ->
                        variable.isSpeciesValue() && equilibrium.movers().get(variable.index()));
    }

    /** Returns whether it has changed the values. */
    boolean restrain(double time, Vector values) {
        if (reactions.isEmpty()) {
            return false;
        }
        List<Interval> ranges = values.ranges();
        List<Reaction> suspects = reactions.stream()
                .filter(reaction ->
                        reaction.movers().stream().anyMatch(s -> ranges.get(s).low() < 0))
                .toList();
        if (suspects.isEmpty()) {
            return false;
        }
        Vector capacities = system.capacities().shares();
        return system.constraints().held().any(held -> {
            BitSet fixed = new BitSet();
            Arrays.stream(held.unknowns()).forEach(fixed::set);
            boolean changed = false;
            for (Reaction reaction : suspects) {
                changed |= restrain(reaction, time, values.here(), capacities.here(), fixed);
            }
            return changed;
        });
    }

    /** At one member's nodes. */
    private static boolean restrain(Reaction reaction, double time, Fields values, Fields capacities, BitSet fixed) {
        Sites sites = reaction.balance().here().sites();
        Enclosure balance = reaction.balance().here().enclosure();
        boolean changed = false;
        for (int site = 0; site < sites.count(); site++) {
            int position = sites.position(site);
            if (isNegative(reaction.movers(), position, values)) {
                double[] point = sites.point(site);
                double[] direction = reaction.changes().clone();
                Arrays.setAll(
                        direction,
                        s -> direction[s] == 0 || fixed.get(values.layout().unknown(position, s))
                                ? 0
                                : direction[s] / capacities.at(position, s));
                Optional<double[]> found = new Course(
                                reaction.movers(),
                                values.atNode(position),
                                direction,
                                state -> balance.at(variable -> NodalSampler.valueOf(variable, point, time, state)))
                        .equilibrium();
                found.ifPresent(state -> values.setNode(position, state));
                changed |= found.isPresent();
            }
        }
        return changed;
    }

    private static boolean isNegative(BitSet movers, int position, Fields values) {
        for (int s = movers.nextSetBit(0); s >= 0; s = movers.nextSetBit(s + 1)) {
            if (values.at(position, s) < 0) {
                return true;
            }
        }
        return false;
    }

    /**
     * The states to which a reaction can take one node.
     *
     * @param direction by species, its change for a unit of the reaction
     */
    private record Course(BitSet movers, double[] start, double[] direction, ToDoubleFunction<double[]> condition) {

        /** One without negative values, if there is any. It lies near where one species runs out, so it is sought from there. */
        Optional<double[]> equilibrium() {
            return Stream.of(1, -1)
                    .map(this::exhausted)
                    .flatMap(Optional::stream)
                    .flatMap(edge -> root(edge).stream())
                    .min(Comparator.comparingDouble(Root::extent))
                    .map(Root::state);
        }

        /** A state in which a mover is 0, and the way in which the reaction makes it. */
        private record Edge(double[] state, int way) {}

        private record Root(double[] state, double extent) {}

        /** Where the last of the movers that the reaction makes, if it runs this way, has reached 0. None if another is then negative. */
        private Optional<Edge> exhausted(int way) {
            Optional<Integer> last = movers.stream()
                    .filter(s -> way * direction[s] > 0)
                    .boxed()
                    .max(Comparator.comparingDouble(s -> -start[s] / (way * direction[s])));
            return last.map(s -> {
                        double[] state = advanced(start, -start[s] / direction[s]);
                        state[s] = 0;
                        return new Edge(state, way);
                    })
                    .filter(edge -> movers.stream().allMatch(s -> edge.state()[s] >= 0));
        }

        /** By bisection on the bits of the extent, which finds one of any magnitude to its last digit. */
        private Optional<Root> root(Edge edge) {
            double room = movers.stream()
                    .filter(s -> edge.way() * direction[s] < 0)
                    .mapToDouble(s -> edge.state()[s] / Math.abs(direction[s]))
                    .min()
                    .orElse(ENDLESS);
            double first = Math.signum(balance(edge.state()));
            long near = 0;
            long far = Double.doubleToLongBits(room);
            while (far - near > 1) {
                long middle = (near + far) >>> 1;
                if (first * balance(advanced(edge.state(), edge.way() * Double.longBitsToDouble(middle))) > 0) {
                    near = middle;
                } else {
                    far = middle;
                }
            }
            double extent = Double.longBitsToDouble(near);
            double[] state = advanced(edge.state(), edge.way() * extent);
            boolean bracketed = far < Double.doubleToLongBits(room) && !Double.isNaN(first);
            return bracketed && Arrays.stream(state).allMatch(Double::isFinite)
                    ? Optional.of(new Root(state, extent))
                    : Optional.empty();
        }

        private double[] advanced(double[] state, double extent) {
            double[] next = new double[state.length];
            Arrays.setAll(next, s -> state[s] + extent * direction[s]);
            return next;
        }

        private double balance(double[] state) {
            return condition.applyAsDouble(state);
        }
    }
}
