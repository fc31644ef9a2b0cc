package org.steklov.solver.form;

import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.square;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.expr.Algebra.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Program;
import org.steklov.mesh.Element;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Model;
import org.steklov.solver.sparse.Coupling;

/** A model's residual and its exact Jacobian, as forms that are compiled when first wanted. */
public final class WeakForm {
    private static final double ROUNDING = 1e-12;

    final Model model;
    final Element element;
    /** By zone, then species. */
    private final List<List<Terms>> terms;
    /** By zone, then species, then the species that it depends on. */
    final List<List<Map<Integer, Expr[][]>>> jacobians;

    final List<Map<Integer, Expr[][]>> fluxJacobians;
    private final SolverOptions options;
    private final boolean transientState;
    private final boolean lumped;
    private final Cancellation cancellation;
    private final Coupling coupling;
    private final boolean linear;
    private @Nullable Form residual;
    private @Nullable Form linearization;
    private @Nullable Form facets;
    private @Nullable WeakForm withRates;
    private @Nullable Boolean symmetric;

    public WeakForm(
            Model model, Element element, SolverOptions options, boolean transientState, Cancellation cancellation) {
        this(model, element, options, transientState, options.mass() == SolverOptions.Mass.LUMPED, cancellation);
    }

    /** With {@code lumped}, which is for order 1, the rates and reactions are taken at the nodes. */
    private WeakForm(
            Model model,
            Element element,
            SolverOptions options,
            boolean transientState,
            boolean lumped,
            Cancellation cancellation) {
        this.lumped = lumped;
        this.model = model;
        this.options = options;
        this.transientState = transientState;
        this.cancellation = cancellation;
        this.element = element;
        Terms.Style style = new Terms.Style(element, transientState, lumped, options.stabilization());
        boolean frozen = options.nonlinear() == SolverOptions.Nonlinear.QUASI_NEWTON;
        int species = model.speciesCount();
        terms = model.zones().stream()
                .map(zone -> IntStream.range(0, species)
                        .mapToObj(s -> Terms.of(zone, s, style, frozen))
                        .toList())
                .toList();
        jacobians = terms.stream()
                .map(zone ->
                        zone.stream().map(own -> own.jacobian(cancellation)).toList())
                .toList();
        fluxJacobians = model.fluxes().stream()
                .map(flux -> Terms.of(flux).jacobian(cancellation))
                .toList();
        linear = Stream.concat(
                        terms.stream().flatMap(List::stream),
                        model.fluxes().stream().map(Terms::of))
                .allMatch(Terms::isLinear);
        BitSet pairs = new BitSet();
        for (int s = 0; s < species; s++) {
            int row = s;
            blocksOf(s).forEach(blocks -> blocks.keySet().forEach(column -> pairs.set(row * species + column)));
        }
        coupling = Coupling.of(species, pairs);
    }

    /** A species' rows of the Jacobian in every zone and on every flux boundary. */
    private Stream<Map<Integer, Expr[][]>> blocksOf(int species) {
        return Stream.concat(
                jacobians.stream().map(zone -> zone.get(species)),
                IntStream.range(0, fluxJacobians.size())
                        .filter(i -> model.fluxes().get(i).species() == species)
                        .mapToObj(fluxJacobians::get));
    }

    public Model model() {
        return model;
    }

    public Coupling coupling() {
        return coupling;
    }

    public boolean hasRates() {
        return transientState;
    }

    public boolean isLumped() {
        return lumped;
    }

    /** The same discretization of other equations. */
    public WeakForm of(Model other) {
        return new WeakForm(other, element, options, transientState, lumped, cancellation);
    }

    /** The same equations, lumped if the user has left that open and the order allows it. */
    public WeakForm lumpedIfAllowed() {
        boolean allowed = options.mass() == SolverOptions.Mass.AUTO && element.order() == 1;
        return allowed && !lumped ? new WeakForm(model, element, options, transientState, true, cancellation) : this;
    }

    /** The same equations with their time derivatives. */
    public WeakForm withRates() {
        if (withRates == null) {
            withRates = transientState ? this : new WeakForm(model, element, options, true, lumped, cancellation);
        }
        return withRates;
    }

    /** {@link AuxiliaryForms#facets}. */
    public Form facets() {
        if (facets == null) {
            facets = AuxiliaryForms.facets(this);
        }
        return facets;
    }

    public boolean isLinear() {
        return linear;
    }

    /** Whether the Jacobian can be seen to be symmetric from its terms. It may be so without that. */
    public boolean looksSymmetric() {
        if (symmetric == null) {
            symmetric = termsMirror();
        }
        return symmetric;
    }

    private boolean termsMirror() {
        List<Expr> mirrored = new ArrayList<>();
        for (List<Map<Integer, Expr[][]>> zone : jacobians) {
            for (int pair = 0; pair < coupling.pairs(); pair++) {
                int s = coupling.rows()[pair];
                int t = coupling.columns()[pair];
                Expr[][] block = zone.get(s).getOrDefault(t, Terms.emptyBlock());
                Expr[][] mirror = zone.get(t).getOrDefault(s, Terms.emptyBlock());
                for (int entry = 0; entry < block.length * block.length; entry++) {
                    mirrored.add(block[entry / block.length][entry % block.length]);
                    mirrored.add(mirror[entry % block.length][entry / block.length]);
                }
            }
        }
        Program program = new Program(mirrored);
        return IntStream.range(0, mirrored.size() / 2).allMatch(i -> program.isSame(2 * i, 2 * i + 1));
    }

    /** A text that is equal for two weak forms only if their Jacobians are; empty if that varies with state or time. */
    public String jacobianKey() {
        List<Expr> entries = new ArrayList<>();
        StringBuilder shape = new StringBuilder();
        for (int s = 0; s < model.speciesCount(); s++) {
            blocksOf(s).forEach(blocks -> {
                shape.append(blocks.keySet());
                blocks.values().forEach(block -> Arrays.stream(block).forEach(row -> entries.addAll(List.of(row))));
            });
            shape.append(';');
        }
        Program program = new Program(entries);
        return linear && !program.variables().contains(Variable.TIME) ? shape + program.listing() : "";
    }

    /** The residual. Watch {@code s} is negative where a species' diffusion is. */
    public Form residual() {
        if (residual == null) {
            residual = compile(false);
        }
        return residual;
    }

    /** The same, with the Jacobian. */
    public Form linearization() {
        if (linearization == null) {
            linearization = compile(true);
        }
        return linearization;
    }

    private Form compile(boolean withJacobian) {
        int species = model.speciesCount();
        List<Kernel> cells = new ArrayList<>();
        for (int zone = 0; zone < terms.size(); zone++) {
            KernelBuilder kernel = new KernelBuilder(element, false);
            for (int s = 0; s < species; s++) {
                Terms own = terms.get(zone).get(s);
                addTerms(kernel, s, own, withJacobian ? jacobians.get(zone).get(s) : Map.of());
                kernel.watch(
                        s,
                        kernel.integrals()
                                .least(definiteness(
                                        model.zones().get(zone).get(s).diffusion())));
            }
            cells.add(kernel.build());
        }
        List<Kernel> faces = new ArrayList<>();
        for (Condition flux : model.fluxes()) {
            KernelBuilder kernel = new KernelBuilder(element, true);
            addTerms(kernel, flux.species(), Terms.of(flux), withJacobian ? fluxJacobians.get(faces.size()) : Map.of());
            faces.add(kernel.build());
        }
        return new Form(cells, faces, withJacobian ? coupling : null, true, 0, species);
    }

    private void addTerms(KernelBuilder kernel, int species, Terms own, Map<Integer, Expr[][]> jacobian) {
        if (!lumped) {
            addIntegrated(kernel, species, own, jacobian);
            return;
        }
        boolean withJacobian = !jacobian.isEmpty();
        Terms transport = own.transportOnly();
        addIntegrated(kernel, species, transport, withJacobian ? transport.jacobian(cancellation) : Map.of());
        kernel.lumpedVector(species, own.local());
        if (withJacobian) {
            own.localOnly()
                    .jacobian(cancellation)
                    .forEach((column, block) -> kernel.lumpedMatrix(coupling.pair(species, column), block[0]));
        }
    }

    private void addIntegrated(KernelBuilder kernel, int species, Terms own, Map<Integer, Expr[][]> jacobian) {
        kernel.vector(species, own.parts());
        jacobian.forEach((column, block) -> {
            cancellation.check();
            kernel.matrix(coupling.pair(species, column), block);
        });
    }

    /** The least principal minor of the symmetric part, with room for rounding: negative unless it is semidefinite. */
    private static Expr definiteness(Expr[][] k) {
        int dimension = k.length;
        List<Expr> minors = new ArrayList<>();
        Expr[] off = new Expr[dimension];
        for (int i = 0; i < dimension; i++) {
            int j = (i + 1) % dimension;
            off[i] = multiply(number(0.5), add(k[i][j], k[j][i]));
            minors.add(k[i][i]);
            if (!off[i].is(0)) {
                minors.add(subtract(multiply(number(1 + ROUNDING), multiply(k[i][i], k[j][j])), square(off[i])));
            }
        }
        if (dimension == 3 && minors.size() > 4) {
            Expr diagonal = multiply(multiply(number(1 + ROUNDING), k[0][0]), multiply(k[1][1], k[2][2]));
            Expr cyclic = multiply(multiply(number(2), off[0]), multiply(off[1], off[2]));
            minors.add(subtract(
                    add(diagonal, cyclic), sum(3, i -> multiply(k[(i + 2) % 3][(i + 2) % 3], square(off[i])))));
        }
        return minors.stream().distinct().reduce((a, b) -> call(Op.MIN, a, b)).orElseThrow();
    }
}
