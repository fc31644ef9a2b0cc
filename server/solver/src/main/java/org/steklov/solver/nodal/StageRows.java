package org.steklov.solver.nodal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Evaluator;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.solver.form.UpwindedForm;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.placement.Subdomains;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.step.ComposeJacobian;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.State;

/** One member's part of a {@link NodalEvaluation}. */
final class StageRows {
    private final NodalRows nodal;
    private final Integrated integrated;
    private final Subdomains subdomains;
    private final Coupling coupling;
    private final ComposeJacobian composing;

    /** By species; none if the mass is lumped. */
    private final List<UpwindedForm.Mass> masses;

    /** By pair, and then again for the reactions that have such a mass in front of them. */
    private final NodalProgram slopes;

    private final Planes values;
    private final Planes rates;

    /** By position, how many subdomains have the node. */
    private final int[] sharers;

    /** {@code shared} has that count for each unknown. */
    StageRows(NodalRows nodal, NodalEquations equations, Coupling coupling, Subdomains subdomains, Fields shared) {
        this.nodal = nodal;
        this.coupling = coupling;
        this.subdomains = subdomains;
        integrated = nodal.integrated();
        masses = equations.masses();
        composing = new ComposeJacobian(
                coupling,
                equations.shares(),
                masses.stream().map(UpwindedForm.Mass::offDiagonal).toList());
        slopes = new NodalProgram(
                Stream.of(equations.reactions().list(), equations.underMass().list())
                        .filter(reactions -> !reactions.isEmpty())
                        .flatMap(this::slopesOf)
                        .toList(),
                integrated.weights(),
                integrated.tenancy());
        values = integrated.newPlanes();
        rates = integrated.newPlanes();
        Layout layout = shared.layout();
        sharers = new int[layout.nodes()];
        Arrays.setAll(
                sharers,
                node -> layout.start(node) < layout.start(node + 1) ? (int) shared.values()[layout.start(node)] : 0);
    }

    private Stream<Expr> slopesOf(List<Expr> reactions) {
        return IntStream.range(0, coupling.pairs())
                .mapToObj(pair -> new Derivative(Variable.species(coupling.columns()[pair], 0))
                        .of(reactions.get(coupling.rows()[pair])));
    }

    void residual(State state, Fields residual) {
        Fields given = requireNonNull(state.rates()).here();
        integrated.load(state.values().here(), values);
        nodal.improve(state.time(), given, values, rates);
        integrated.blocks().sweep((first, count) -> weighGaps(given, residual, first, count));
    }

    /** A row's residual is its mass times the gap between the given rate and the equations' own. */
    private void weighGaps(Fields given, Fields residual, int first, int count) {
        for (int s = 0; s < coupling.species(); s++) {
            double[] rowMasses = integrated.masses(s);
            double[] own = rates.of(s);
            for (int row = first; integrated.tenancy().has(first, s) && row < first + count; row++) {
                int position = integrated.order().positionOf(row);
                residual.set(position, s, rowMasses[row] * (given.at(position, s) - own[row]));
            }
        }
    }

    /** At the state of the last residual. */
    void composeJacobian(State state) {
        int nodes = integrated.order().length();
        ComposeJacobian.Blocks blocks = new ComposeJacobian.Blocks(
                new double[coupling.pairs()][nodes], new double[masses.isEmpty() ? 0 : coupling.pairs()][nodes]);
        slopes.moveTo(state.time());
        integrated.blocks().sweep((first, count) -> fillBlocks(blocks, state.shift(), first, count));
        integrated.shareByPosition(Stream.of(blocks.diagonal(), blocks.underMass())
                .flatMap(Arrays::stream)
                .toArray(double[][]::new));
        List<Part> parts = subdomains.unknowns().shard().parts();
        subdomains.collect(
                composing,
                p -> new ComposeJacobian.Blocks(
                        within(parts.get(p), blocks.diagonal()), within(parts.get(p), blocks.underMass())));
    }

    private void fillBlocks(ComposeJacobian.Blocks blocks, double shift, int first, int count) {
        Evaluator evaluated = slopes.run(values, first, count);
        Layout layout = integrated.layout();
        for (int pair = 0; pair < coupling.pairs(); pair++) {
            int species = coupling.rows()[pair];
            int cause = coupling.columns()[pair];
            if (!integrated.tenancy().has(first, species)
                    || !integrated.tenancy().has(first, cause)) {
                continue;
            }
            double[] rowMasses = integrated.masses(species);
            double storage = species == cause ? shift : 0;
            double[] slope = evaluated.output(pair);
            for (int i = 0, row = first; i < count; i++, row++) {
                int position = integrated.order().positionOf(row);
                double own = storage;
                if (!masses.isEmpty()) {
                    blocks.underMass()[pair][position] = storage - evaluated.output(coupling.pairs() + pair)[i];
                    own = integrated.weight(masses.get(species).rowSums())[row] * blocks.underMass()[pair][position];
                }
                if (layout.has(position, species) && layout.has(position, cause)) {
                    blocks.diagonal()[pair][position] = rowMasses[row] * (own - slope[i]) / sharers[position];
                }
            }
        }
    }

    private static double[][] within(Part part, double[][] blocks) {
        double[][] local = new double[blocks.length][part.nodeCount()];
        for (int pair = 0; pair < blocks.length; pair++) {
            for (int node = 0; node < local[pair].length; node++) {
                local[pair][node] = blocks[pair][part.position(node)];
            }
        }
        return local;
    }
}
