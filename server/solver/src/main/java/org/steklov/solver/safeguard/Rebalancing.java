package org.steklov.solver.safeguard;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Vector;

/**
 * Where an iterate has taken a species of a nonlinear equilibrium below 0, runs that reaction at the node until its condition holds. That keeps the
 * node's totals, and takes Newton's method round the corner of a condition such as {@code H*OH = K}, whose other branch is negative.
 */
final class Rebalancing {
    /** The extent to which a reaction that uses nothing up is followed. */
    private static final double ENDLESS = 1e100;

    /** One equilibrium in one zone. */
    private record Site(Model.Equilibrium equilibrium, Enclosure balance, int[] nodes) {}

    private final DiscreteSystem system;
    private final Unknowns unknowns;
    private final List<Site> sites;

    Rebalancing(DiscreteSystem system, Signs signs) {
        this.system = system;
        unknowns = system.domain().unknowns();
        Model model = system.model();
        sites = model.equilibria().stream()
                .filter(equilibrium -> equilibrium.movers().stream().allMatch(signs::isNonNegative))
                .flatMap(equilibrium -> model.entries().stream()
                        .filter(entry -> entry.species() == equilibrium.rate()
                                && entry.role() == Entry.Role.SOURCE
                                && isCurved(entry.value(), equilibrium))
                        .map(entry -> new Site(
                                equilibrium,
                                new Enclosure(List.of(entry.value())),
                                system.constraints().supports().of(entry))))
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
        if (sites.isEmpty()) {
            return false;
        }
        List<Interval> ranges = values.ranges();
        List<Site> suspects = sites.stream()
                .filter(site -> site.equilibrium().movers().stream()
                        .anyMatch(s -> ranges.get(s).low() < 0))
                .toList();
        BitSet changed = new BitSet();
        if (!suspects.isEmpty()) {
            Fields capacities = system.capacities().shares().fetch();
            values.edit(fields -> suspects.forEach(site -> Arrays.stream(site.nodes())
                    .filter(node ->
                            isNegative(site, node, fields) && new Course(site, node, time, fields, capacities).run())
                    .forEach(changed::set)));
        }
        return !changed.isEmpty();
    }

    private boolean isNegative(Site site, int node, Fields fields) {
        BitSet movers = site.equilibrium().movers();
        for (int s = movers.nextSetBit(0); s >= 0; s = movers.nextSetBit(s + 1)) {
            if (fields.values()[unknowns.at(node, s)] < 0) {
                return true;
            }
        }
        return false;
    }

    /** The states to which a reaction can take one node. */
    private final class Course {
        private final Site site;
        private final int position;
        private final double[] point;
        private final double time;
        private final Fields fields;
        private final double[] start;

        /** By species, its change for a unit of the reaction. */
        private final double[] direction;

        Course(Site site, int node, double time, Fields fields, Fields capacities) {
            this.site = site;
            this.time = time;
            this.fields = fields;
            position = unknowns.decomposition().position(node);
            point = unknowns.decomposition().space().point(node);
            start = fields.atNode(position);
            direction = new double[start.length];
            site.equilibrium()
                    .changes()
                    .forEach((s, amount) ->
                            direction[s] = system.constraints().fixed().get(unknowns.at(node, s))
                                    ? 0
                                    : amount / capacities.at(position, s));
        }

        /** Returns whether there is an equilibrium without negative values. It lies near where one species runs out, so it is sought from there. */
        boolean run() {
            Optional<double[]> found = Stream.of(1, -1)
                    .map(this::exhausted)
                    .flatMap(Optional::stream)
                    .flatMap(edge -> root(edge).stream())
                    .min(Comparator.comparingDouble(Root::extent))
                    .map(Root::state);
            found.ifPresent(state -> fields.setNode(position, state));
            return found.isPresent();
        }

        /** A state in which a mover is 0, and the way in which the reaction makes it. */
        private record Edge(double[] state, int way) {}

        private record Root(double[] state, double extent) {}

        /** Where the last of the movers that the reaction makes, if it runs this way, has reached 0. None if another is then negative. */
        private Optional<Edge> exhausted(int way) {
            BitSet movers = site.equilibrium().movers();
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
            double room = site.equilibrium().movers().stream()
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
            return site.balance().at(variable -> NodalSampler.valueOf(variable, point, time, state));
        }
    }
}
