package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.negate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.Cancellation;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Program;
import org.steklov.expr.Structure;
import org.steklov.expr.Substitution;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.Model;
import org.steklov.solver.term.Calculus;
import org.steklov.solver.term.Discretization;
import org.steklov.solver.term.Integrand;
import org.steklov.solver.term.Terms;

/**
 * A lumped weak form in time, solved for the rates:
 *
 * <pre>du/dt = reactions(u, t, weights) - (transport u + remainder(u, t)) / (storage * volume)</pre>
 *
 * The {@link Weights} and {@link Transports} are integrated once. Only the remainder, which most problems do not have, needs the
 * cells again. It is the same discrete system as the weak form's, to rounding, if no cell is {@link #upwinding upwinded}.
 * Otherwise its {@link #upwinded} twin is needed.
 */
public final class NodalForm {
    /** Every weight takes memory and time at every node. Beyond so many for each species, the cells are cheaper. */
    private static final int MOST_WEIGHTS = 24;

    /** One function of the state, and the function of place by which it counts in each zone and on each flux's faces. */
    private record Weighted(Expr ofState, Expr[] byPlace) {
        boolean isResponsive() {
            return Structure.uses(ofState, Variable.Kind.SPECIES);
        }

        /** Without the places before this one. */
        Weighted from(int first) {
            return new Weighted(
                    ofState, Calculus.vector(byPlace.length, place -> place >= first ? byPlace[place] : ZERO));
        }
    }

    private final WeakForm weak;
    private final Integrands integrands;
    private final Transports transports;
    private final Weights weights;
    private final TestFunctions tests;

    /** By species, the number of the weight that is its storage. */
    private final int[] storages;

    private final List<Expr> reactions = new ArrayList<>();
    private final Optional<UpwindedForm> mass;
    private final boolean uniformReactions;

    /** What does not separate of the nodal terms: by species, then zone or flux condition. */
    private final Expr[][] rests;

    private final Integrands remainder;
    private final Cancellation cancellation;

    private NodalForm(WeakForm weak, boolean upwinded) {
        this.weak = weak;
        cancellation = weak.cancellation();
        Model model = weak.model();
        Discretization galerkin = weak.discretization().stabilized(SolverOptions.Stabilization.NONE);
        integrands = Integrands.of(model, galerkin);
        tests = new TestFunctions(model, upwinded ? weak.discretization() : galerkin);
        weights = new Weights(model, weak.discretization());
        storages = IntStream.range(0, model.speciesCount())
                .map(s -> weights.numberOf(
                        s,
                        weights.inZones(zone -> model.zones().get(zone).get(s).storage())))
                .toArray();
        transports = new Transports(model, weak.discretization(), integrands, tests, storages, cancellation);
        rests = new Expr[model.speciesCount()][weights.places()];
        List<Expr> interpolated = new ArrayList<>();
        boolean uniform = true;
        for (int s = 0; s < model.speciesCount(); s++) {
            cancellation.check();
            int species = s;
            List<Weighted> terms = separate(s);
            uniform &= terms.stream().filter(Weighted::isResponsive).allMatch(this::isAlikeInAllCells);
            if (upwinded) {
                reactions.add(Algebra.sum(terms.stream()
                        .map(term -> outsideTheMass(species, term))
                        .toList()));
                interpolated.add(
                        Algebra.sum(terms.stream().map(this::underTheMass).toList()));
            } else {
                Expr supplies = Algebra.sum(
                        terms.stream().map(term -> atNode(species, term)).toList());
                reactions.add(Algebra.divide(Algebra.subtract(supplies, dilution(s)), Weights.atNode(storages[s])));
            }
        }
        uniformReactions = uniform;
        mass = upwinded ? Optional.of(massWith(interpolated)) : Optional.empty();
        remainder = remainingIntegrands();
    }

    /** None unless the form is lumped and in time, and each equation can be solved for its rate beforehand. */
    public static Optional<NodalForm> of(WeakForm weak) {
        boolean suited = weak.isLumped()
                && weak.hasRates()
                && !weak.model().readsRates()
                && weak.model().zones().stream()
                        .flatMap(List::stream)
                        .filter(Equation::lives)
                        .allMatch(equation -> isSuited(equation, weak.discretization()));
        return suited ? Optional.of(new NodalForm(weak, /* upwinded= */ false)) : Optional.empty();
    }

    /** A cross-diffusion with no diffusion beside it makes waves, and so does a drift that is not fitted. */
    private static boolean isSuited(Equation equation, Discretization discretization) {
        boolean makesWaves = (equation.has(Entry.Role.CROSS_DIFFUSION) && !equation.has(Entry.Role.DIFFUSION))
                || (equation.has(Entry.Role.DRIFT) && !discretization.keepsDriftPositive());
        return !makesWaves
                && equation.has(Entry.Role.STORAGE)
                && isOfPlace(List.of(equation.storage()))
                && hasFixedPecletNumbers(equation);
    }

    private static boolean isOfPlace(List<Expr> coefficients) {
        return Structure.variables(coefficients).stream().allMatch(Transports::isOfPlace);
    }

    /** What a drift that spreads out, or meets a wall, takes from a node. The transport's matrix leaves that out. */
    private Expr dilution(int species) {
        List<Expr[]> byZone = transports.ofUniform(species);
        if (byZone.stream().flatMap(Arrays::stream).allMatch(factor -> factor.is(0))) {
            return ZERO;
        }
        List<Expr[]> byPlace = IntStream.range(0, weights.places())
                .mapToObj(place -> place < byZone.size() ? byZone.get(place) : new Expr[0])
                .toList();
        return multiply(Weights.atNode(weights.numberOf(species, byPlace)), Variable.species(species, 0));
    }

    /**
     * The same equations with SUPG. There are none if it is turned off, if a remainder would need the cells anyway, or if a reaction has
     * a pole. Nor are there if a reaction varies in place: interpolated, it would no longer cancel a forcing that balances it; nor with a
     * storage, a drift or compartments.
     */
    public Optional<NodalForm> upwinded() {
        boolean plain = Arrays.stream(storages).allMatch(storage -> storage == Weights.VOLUME)
                && !weak.model().has(Entry.Role.DRIFT)
                && !weak.model().geography().hasCompartments();
        return isStabilized() && plain && !hasRemainder() && uniformReactions
                ? Optional.of(new NodalForm(weak, /* upwinded= */ true))
                        .filter(form ->
                                !form.hasRemainder() && form.mass.orElseThrow().hasBoundedReactions())
                : Optional.empty();
    }

    private boolean isStabilized() {
        return weak.discretization().options().stabilization() != SolverOptions.Stabilization.NONE;
    }

    private static boolean hasFixedPecletNumbers(Equation equation) {
        if (!equation.isConvected()) {
            return true;
        }
        List<Expr> coefficients = Stream.of(Entry.Role.DIFFUSION, Entry.Role.VELOCITY)
                .flatMap(role -> equation.entries(role).stream())
                .toList();
        return isOfPlace(coefficients);
    }

    /** Returns the terms of a species' sources and fluxes that separate, and notes what is left of them. */
    private List<Weighted> separate(int species) {
        Map<String, Weighted> terms = new LinkedHashMap<>();
        for (int place = 0; place < weights.places(); place++) {
            Separation.Sum sum = Separation.of(supply(species, place));
            rests[species][place] = sum.rest();
            for (Separation.Product product : sum.products()) {
                Expr[] byPlace = terms.computeIfAbsent(
                                new Program(List.of(product.ofState())).listing(),
                                unused -> new Weighted(
                                        product.ofState(), Calculus.vector(weights.places(), none -> ZERO)))
                        .byPlace();
                byPlace[place] = add(byPlace[place], product.ofPlace());
            }
        }
        if (terms.size() > MOST_WEIGHTS) {
            Arrays.setAll(rests[species], place -> supply(species, place));
            return List.of();
        }
        return List.copyOf(terms.values());
    }

    /** The nodal terms of a zone or a flux condition, but for the rate, as they stand on the equation's right side. */
    private Expr supply(int species, int place) {
        int flux = place - integrands.zones().size();
        if (flux >= 0) {
            return weak.model().fluxes().get(flux).species() == species
                    ? negate(integrands.fluxes().get(flux).nodal())
                    : ZERO;
        }
        Substitution atRest = new Substitution(variable -> variable.kind() == Variable.Kind.RATE ? ZERO : variable);
        return negate(atRest.of(integrands.zones().get(place).get(species).nodal()));
    }

    /** A term need not be defined at nodes where it does not count. */
    private Expr atNode(int species, Weighted term) {
        if (Arrays.stream(term.byPlace()).allMatch(factor -> factor.is(0))) {
            return ZERO;
        }
        Expr weight = Weights.atNode(weights.numberOf(species, term.byPlace()));
        Expr product = multiply(weight, term.ofState());
        boolean definedEverywhere =
                !term.isResponsive() || Structure.degree(term.ofState(), variable -> 1) < Structure.TRANSCENDENTAL;
        return definedEverywhere ? product : call(Op.IF, weight, product, ZERO);
    }

    /** Under upwinding, a term that depends on the species has the mass in front of it, as the rate has. */
    private Expr underTheMass(Weighted term) {
        return term.isResponsive() ? multiply(term.byPlace()[0], term.ofState()) : ZERO;
    }

    private boolean isAlikeInAllCells(Weighted term) {
        List<Expr> inZones =
                List.of(term.byPlace()).subList(0, integrands.zones().size());
        return inZones.stream().allMatch(factor -> factor.is(0))
                || inZones.stream().allMatch(factor -> factor.is(1));
    }

    /** A flux has not, and nor has a forcing, which is integrated against the upwinded test functions instead. */
    private Expr outsideTheMass(int species, Weighted term) {
        return term.isResponsive()
                ? atNode(species, term.from(integrands.zones().size()))
                : multiply(
                        Weights.atNode(weights.numberOf(species, tests.tested(species, term.byPlace()))),
                        term.ofState());
    }

    private UpwindedForm massWith(List<Expr> interpolated) {
        List<UpwindedForm.Mass> masses = IntStream.range(0, interpolated.size())
                .mapToObj(s -> new UpwindedForm.Mass(
                        transports.share(tests.spreadMass(s), s, Weights.VOLUME),
                        weights.numberOf(s, tests.tested(s, weights.inZones(zone -> Algebra.ONE)))))
                .toList();
        return new UpwindedForm(interpolated, masses, weights.numberOf(0, weights.inZones(tests::leastMass)));
    }

    private Integrands remainingIntegrands() {
        Model model = weak.model();
        int zones = model.zones().size();
        List<List<Integrand>> inCells = IntStream.range(0, zones)
                .mapToObj(zone -> IntStream.range(0, model.speciesCount())
                        .mapToObj(s -> remaining(zone, s))
                        .toList())
                .toList();
        List<Integrand> onFaces = IntStream.range(0, model.fluxes().size())
                .mapToObj(flux ->
                        Integrand.ofNodal(negate(rests[model.fluxes().get(flux).species()][zones + flux])))
                .toList();
        return new Integrands(inCells, onFaces);
    }

    private Integrand remaining(int zone, int species) {
        Integrand rest = Integrand.ofNodal(negate(rests[species][zone]));
        return transports.varies(species)
                ? rest.plus(integrands.zones().get(zone).get(species).withoutNodal())
                : rest;
    }

    public Transports transports() {
        return transports;
    }

    public Weights weights() {
        return weights;
    }

    /** The number of the weight that is a species' storage. */
    public int storageOf(int species) {
        return storages[species];
    }

    /** By species, as functions of the species, the time and the weights. */
    public List<Expr> reactions() {
        return List.copyOf(reactions);
    }

    /** None if the mass is lumped. */
    public Optional<UpwindedForm> mass() {
        return mass;
    }

    /** Whether some term has to be assembled over the cells at each evaluation. */
    public boolean hasRemainder() {
        return remainder.factors().anyMatch(factor -> !factor.is(0));
    }

    /** Whether the remainder depends on the species. */
    public boolean hasResponsiveRemainder() {
        return remainder.factors().anyMatch(factor -> Structure.uses(factor, Variable.Kind.SPECIES));
    }

    /** How many pairs of species the Jacobian of the remainder holds. */
    public int pairsOfRemainder() {
        return hasResponsiveRemainder() ? weak.coupling().pairs() : 0;
    }

    /** The remainder's part of the residual. Watch {@code s} is negative where a species' diffusion is. */
    public Form remainder() {
        return new FormCompiler(weak, /* withJacobian= */ false, cancellation).compile(remainder);
    }

    /** The same, with its Jacobian. */
    public Form linearizedRemainder() {
        return new FormCompiler(weak, /* withJacobian= */ true, cancellation).compile(remainder);
    }

    /** If anything flows, a form whose one total is 0 unless SUPG acts on some cell, or would if it were turned on. */
    public Optional<Form> upwinding() {
        Discretization stabilized = isStabilized()
                ? weak.discretization()
                : weak.discretization().stabilized(SolverOptions.Stabilization.AUTO);
        List<Expr> byZone = weak.model().zones().stream()
                .map(zone -> Terms.upwinding(zone, stabilized))
                .toList();
        if (byZone.stream().allMatch(upwinding -> upwinding.is(0))) {
            return Optional.empty();
        }
        List<Kernel> cells = new ArrayList<>();
        for (int zone = 0; zone < byZone.size(); zone++) {
            KernelBuilder kernel = KernelBuilder.inCell(
                    weak.discretization(), weak.model().zones().get(zone));
            kernel.total(0, kernel.integrals().of(byZone.get(zone)));
            cells.add(kernel.build());
        }
        return Optional.of(new Form(cells, List.of(), null, false, 1, 0));
    }
}
