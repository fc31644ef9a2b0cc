package org.steklov.solver.nodal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.expr.Algebra;
import org.steklov.expr.Derivative;
import org.steklov.expr.Evaluator;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Expressions;
import org.steklov.expr.Rewriting;
import org.steklov.expr.Structure;
import org.steklov.solver.form.NodalForm;
import org.steklov.solver.form.Transports;
import org.steklov.solver.form.UpwindedForm;
import org.steklov.solver.form.Weights;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Extremes;
import org.steklov.solver.work.Processor;

/** Bounds the Jacobian of a {@link NodalSystem}, by a small matrix that has the largest effect of each species on each. */
public final class Stiffness {
    /** Beyond one step for each species, which carries the scales round any loop, the power method takes so many. */
    private static final int FURTHER_STEPS = 10;

    /** The effect of species {@code column} on the rate of species {@code row}. */
    private record Pair(int row, int column) implements Serializable {}

    /** Finds the largest magnitude of each of some expressions in one member's rows, in the blocks that have both species of its pair. */
    private record Search(Integrated integrated, List<Expr> outputs, List<Pair> pairs, NodalProgram program) {
        Search(Integrated integrated, List<Expr> outputs, List<Pair> pairs) {
            this(integrated, outputs, pairs, new NodalProgram(outputs, integrated.weights(), integrated.tenancy()));
        }

        double[] largest(double time, Planes state) {
            program.moveTo(time);
            return integrated.blocks().largest(outputs.size(), (first, count, found) -> {
                Evaluator values = program.run(state, first, count);
                // A slope that is not finite counts as 0, as in the Jacobian.
                Arrays.setAll(
                        found,
                        k -> counts(pairs.get(k), first)
                                ? Processor.ROW_KERNELS.largestFinite(
                                        values.output(k), 0, outputs.get(k) instanceof Expr.Literal ? 1 : count)
                                : 0);
            });
        }

        private boolean counts(Pair pair, int first) {
            return integrated.tenancy().has(first, pair.row())
                    && integrated.tenancy().has(first, pair.column());
        }
    }

    private final List<Pair> pairs = new ArrayList<>();
    private final List<Expr> slopes = new ArrayList<>();

    private final List<Pair> exchanges = new ArrayList<>();
    /** For the slopes, and then for each pair of two species the term that it stands for: the slope times its cause. */
    private final Each<Search> searches;

    /** The spectral radius of each species' constant transport. */
    private final double[] transports;

    Stiffness(NodalForm form, Each<Integrated> integrated) {
        addSlopes(
                form.reactions(),
                Weights.atNode(form.mass().map(UpwindedForm::leastVolume).orElse(Weights.VOLUME)));
        form.mass().ifPresent(mass -> addSlopes(mass.reactions(), Algebra.ONE));
        List<Expr> outputs = new ArrayList<>(slopes);
        for (int k = 0; k < pairs.size(); k++) {
            Pair pair = pairs.get(k);
            if (pair.row() != pair.column()) {
                exchanges.add(pair);
                outputs.add(Algebra.multiply(slopes.get(k), Variable.species(pair.column(), 0)));
            }
        }
        Expressions sought = Expressions.of(outputs);
        List<Pair> ofOutputs = Stream.concat(pairs.stream(), exchanges.stream()).toList();
        searches = integrated.map(own -> new Search(own, sought.list(), ofOutputs));
        List<Transports.Share> shares = List.copyOf(form.transports().shares());
        transports = integrated.askAgreed(own -> shares.stream()
                .mapToDouble(share -> share.exists()
                        ? share.scale() * own.matrix(share.matrix()).radius()
                        : 0)
                .toArray());
    }

    private void addSlopes(List<Expr> rates, Expr leastMass) {
        for (int s = 0; s < rates.size(); s++) {
            Expr whole = Rewriting.withoutLags(rates.get(s));
            for (Variable cause : Structure.variables(List.of(whole))) {
                if (cause.kind() == Variable.Kind.SPECIES) {
                    pairs.add(new Pair(s, cause.index()));
                    slopes.add(Algebra.divide(new Derivative(cause).of(whole), leastMass));
                }
            }
        }
    }

    Bounds at(double time, Each<Planes> state, double remainderRadius) {
        double[] largest = Extremes.largest(searches.ask(own -> own.largest(time, state.here())));
        return new Bounds(
                Arrays.copyOf(largest, pairs.size()),
                Arrays.copyOfRange(largest, pairs.size(), largest.length),
                remainderRadius);
    }

    /** The bounds at one state. */
    public final class Bounds {
        private final double[] effects;

        /** By exchange. The largest slope times the largest cause would be no measure, since the two may lie apart. */
        private final double[] terms;

        private final double remainderRadius;

        private Bounds(double[] effects, double[] terms, double remainderRadius) {
            this.effects = effects;
            this.terms = terms;
            this.remainderRadius = remainderRadius;
        }

        /**
         * A bound on the spectral radius, which still holds if all that depends on the state grows by the {@code margin}. It is the
         * small matrix's Perron root, which unlike Gershgorin's sums does not depend on the species' units.
         */
        public double radius(double margin) {
            int species = transports.length;
            return PerronRoot.bound(
                            species,
                            species + FURTHER_STEPS,
                            UnaryOperator.identity(),
                            (vector, image) -> apply(margin, vector, image))
                    + margin * remainderRadius;
        }

        private void apply(double margin, double[] vector, double[] image) {
            for (int s = 0; s < vector.length; s++) {
                image[s] = transports[s] * vector[s];
            }
            for (int k = 0; k < effects.length; k++) {
                image[pairs.get(k).row()] +=
                        margin * effects[k] * vector[pairs.get(k).column()];
            }
        }

        /** Whether one species could act on another, but does so nowhere in this state. */
        public boolean hasDormantEffect() {
            return Arrays.stream(terms).anyMatch(term -> term == 0);
        }

        /** For each species, the fastest rate at which the reactions answer a change in it. */
        public double[] ownRates() {
            double[] own = new double[transports.length];
            for (int k = 0; k < effects.length; k++) {
                if (pairs.get(k).row() == pairs.get(k).column()) {
                    own[pairs.get(k).row()] += effects[k];
                }
            }
            return own;
        }

        /** For each species, the size that the others would give it in a step of this length if each had one of these sizes everywhere. */
        public double[] responses(double[] sizes, double length) {
            double[] own = ownRates();
            double[] responses = new double[sizes.length];
            for (int k = 0; k < effects.length; k++) {
                int s = pairs.get(k).row();
                responses[s] += pairs.get(k).column() == s
                        ? 0
                        : effects[k] * sizes[pairs.get(k).column()] / (1 / length + transports[s] + own[s]);
            }
            return responses;
        }

        /** For each species of these sizes, the size that its terms would give it in a step of this length if they did not cancel. */
        public double[] grossSizes(double[] sizes, double length) {
            double[] own = ownRates();
            double[] others = new double[sizes.length];
            for (int k = 0; k < terms.length; k++) {
                others[exchanges.get(k).row()] += terms[k];
            }
            return IntStream.range(0, sizes.length)
                    .mapToDouble(s -> sizes[s] + others[s] / (1 / length + transports[s] + own[s]))
                    .toArray();
        }
    }
}
