package org.steklov.solver.nodal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Evaluator;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.solver.form.UpwindedForm;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.step.ComposeJacobian;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Evaluation;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Monitor;

/** The residual and Jacobian of a {@link NodalSystem} that has no remainder, for implicit stages. Neither visits a cell. */
final class NodalEvaluation implements Evaluation {
    private final DiscreteSystem system;
    private final NodalSystem nodal;
    private final Integrated integrated;
    private final Coupling coupling;

    /** By species; none if the mass is lumped. */
    private final List<UpwindedForm.Mass> masses;

    /** By pair, and then again for the reactions that have such a mass in front of them. */
    private final NodalProgram slopes;

    private final Planes values;
    private final Planes rates;

    /** By position, how many subdomains have the node. */
    private final int[] sharers;

    NodalEvaluation(DiscreteSystem system, NodalSystem nodal) {
        this.system = system;
        this.nodal = nodal;
        integrated = nodal.integrated();
        coupling = system.weak().coupling();
        Optional<UpwindedForm> upwinded = nodal.form().mass();
        masses = upwinded.map(UpwindedForm::masses).orElse(List.of());
        slopes = new NodalProgram(
                Stream.concat(Stream.of(nodal.form().reactions()), upwinded.map(UpwindedForm::reactions).stream())
                        .flatMap(this::slopesOf)
                        .toList(),
                integrated.weights(),
                integrated.tenancy());
        values = nodal.newPlanes();
        rates = nodal.newPlanes();
        sharers = new int[integrated.order().size()];
        for (Part part : system.domain().decomposition().parts()) {
            IntStream.range(0, part.patch().nodeCount()).forEach(node -> sharers[part.position(node)]++);
        }
    }

    private Stream<Expr> slopesOf(List<Expr> reactions) {
        return IntStream.range(0, coupling.pairs())
                .mapToObj(pair -> new Derivative(Variable.species(coupling.columns()[pair], 0))
                        .of(reactions.get(coupling.rows()[pair])));
    }

    @Override
    public void residual(State state, Vector residual) {
        system.monitor().enter(Monitor.Phase.ASSEMBLE);
        nodal.load(state.values(), values);
        nodal.improve(state.time(), requireNonNull(state.rates()), values, rates);
        Fields given = state.rates().fetch();
        residual.edit(fields -> integrated.blocks().sweep((first, count) -> weighGaps(given, fields, first, count)));
        system.constraints().clear(residual);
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

    @Override
    public void linearize(State state, Vector residual) {
        residual(state, residual);
        ComposeJacobian.Blocks blocks = new ComposeJacobian.Blocks(
                new double[coupling.pairs()][sharers.length],
                new double[masses.isEmpty() ? 0 : coupling.pairs()][sharers.length]);
        slopes.moveTo(state.time());
        integrated.blocks().sweep((first, count) -> fillBlocks(blocks, state.shift(), first, count));
        List<Part> parts = system.domain().decomposition().parts();
        system.replaceJacobian(
                new ComposeJacobian(
                        coupling,
                        nodal.form().transports().shares(),
                        masses.stream().map(UpwindedForm.Mass::offDiagonal).toList()),
                p -> new ComposeJacobian.Blocks(
                        within(parts.get(p), blocks.diagonal()), within(parts.get(p), blocks.underMass())));
    }

    private void fillBlocks(ComposeJacobian.Blocks blocks, double shift, int first, int count) {
        Evaluator evaluated = slopes.run(values, first, count);
        Layout layout = system.domain().unknowns().layout();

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
        double[][] local = new double[blocks.length][part.patch().nodeCount()];
        for (int pair = 0; pair < blocks.length; pair++) {
            for (int node = 0; node < local[pair].length; node++) {
                local[pair][node] = blocks[pair][part.position(node)];
            }
        }
        return local;
    }
}
