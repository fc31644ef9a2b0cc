package org.steklov.solver.growth;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.negate;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.square;
import static org.steklov.expr.Algebra.subtract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Rewriting;
import org.steklov.expr.Structure;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.NodalSampler;
import org.steklov.solver.partition.Sites;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Vector;

/** How fast the reactions at each node would make a small perturbation grow, from their Jacobian. */
public final class Growth {

    /** Diffusion parts a species from its inhibitor only in part, and damps it too, so its own slope counts by this share. */
    private static final double WHEN_PARTED = 0.4;

    /** A root is infinitely steep at 0, so its slope is taken no nearer than this share of its species. */
    private static final double ROOT_FLOOR = 1e-4;

    /** The first sampler gives the growth rate and the pace. */
    private record Zone(Each<NodalSampler> rates, Each<NodalSampler> stiffness, Loops loops) {}

    private final DiscreteSystem system;
    private final Safeguards safeguards;
    private final int species;
    private final int[] looped;
    private final List<Zone> zones = new ArrayList<>();

    public Growth(DiscreteSystem system, Safeguards safeguards) {
        this.system = system;
        this.safeguards = safeguards;
        species = system.domain().species();
        looped = Loops.speciesIn(system.weak().coupling());

        for (List<Equation> equations : safeguards.sharp().zones()) {
            watch(rateSlopes(equations), system.constraints().supports().ofZone(zones.size()));
        }
        WallReactions.of(system, safeguards.sharp(), this::slopes).forEach(wall -> watch(wall.slopes(), wall.nodes()));
    }

    /** The slopes of the rates in a zone. What has no storage follows at once, and may hand a species' change back to it. */
    private Expr[][] rateSlopes(List<Equation> equations) {
        Expr[][] ofSources =
                equations.stream().map(equation -> slopes(equation.source())).toArray(Expr[][]::new);
        int[] unstored = IntStream.range(0, species)
                .filter(s -> !equations.get(s).has(Entry.Role.STORAGE))
                .toArray();
        Expr[][] ofRates = new Expr[species][];
        for (int s = 0; s < species; s++) {
            Expr[] row = ofSources[s].clone();
            for (int follower : unstored) {
                Expr returned =
                        divide(multiply(row[follower], ofSources[follower][s]), negate(ofSources[follower][follower]));
                row[s] = add(row[s], call(Op.MAX, call(Op.FINITE, returned), ZERO));
                row[follower] = ZERO;
            }
            ofRates[s] = overStorage(row, equations.get(s).storage());
        }
        return ofRates;
    }

    /** 0 where there is no storage. */
    static Expr[] overStorage(Expr[] slopes, Expr storage) {
        return storage.is(1)
                ? slopes
                : Arrays.stream(slopes)
                        .map(slope -> storage.is(0) ? ZERO : call(Op.FINITE, divide(slope, storage)))
                        .toArray(Expr[]::new);
    }

    private void watch(Expr[][] slopes, int[] nodes) {
        Each<Sites> sites = system.constraints().supports().sitesAt(nodes);

        Expr stiffness = largest(IntStream.range(0, species)
                .mapToObj(s -> call(Op.ABS, slopes[s][s]))
                .toList());
        zones.add(new Zone(
                NodalSampler.of(sites, rates(slopes)),
                NodalSampler.of(sites, List.of(stiffness)),
                new Loops(looped, sites, slopes)));
    }

    /** The slope of a source or flux in each species. */
    private Expr[] slopes(Expr supply) {
        Expr[] slopes = new Expr[species];
        Arrays.fill(slopes, ZERO);
        Expr whole = Rewriting.withoutLags(supply);
        for (Variable cause : Structure.variables(List.of(whole))) {
            if (cause.kind() == Variable.Kind.SPECIES && cause.part() == 0) {
                slopes[cause.index()] = call(Op.FINITE, new Derivative(cause).of(whole));
            }
        }
        return slopes;
    }

    /**
     * The growth rate and the pace. Each species counts alone and in each pair as well as with all the
     * others, since diffusion can part it from its inhibitor, as in Turing's patterns.
     */
    private List<Expr> rates(Expr[][] slopes) {
        List<Expr> own = IntStream.range(0, species).mapToObj(s -> slopes[s][s]).toList();
        List<Expr> real = new ArrayList<>(own);
        List<Expr> paces = new ArrayList<>();
        for (int s = 0; s < species; s++) {
            paces.add(multiply(number(system.weak().coupling().feedsBack(s) ? WHEN_PARTED : 1), own.get(s)));
        }
        for (int s = 0; s < species; s++) {
            for (int t = 0; t < s; t++) {
                Expr exchange = multiply(slopes[s][t], slopes[t][s]);
                if (!exchange.is(0)) {
                    Expr mean = multiply(number(0.5), add(own.get(s), own.get(t)));
                    Expr discriminant = add(square(subtract(own.get(s), mean)), exchange);
                    Expr spread = call(Op.SQRT, call(Op.MAX, discriminant, ZERO));
                    Expr larger = add(mean, multiply(number(1 - Loops.ROUNDING), spread));
                    Expr modulus = call(Op.SQRT, subtract(square(mean), call(Op.MIN, discriminant, ZERO)));
                    real.add(larger);
                    paces.add(call(Op.IF, call(Op.MAX, mean, ZERO), call(Op.MAX, modulus, larger), larger));
                }
            }
        }
        return List.of(largest(real), largest(paces));
    }

    private static Expr largest(List<Expr> terms) {
        int half = terms.size() / 2;
        return half == 0
                ? terms.get(0)
                : call(Op.MAX, largest(terms.subList(0, half)), largest(terms.subList(half, terms.size())));
    }

    /** Room for what it measures. */
    public Each<Rates> newRates() {
        return Rates.of(system.domain());
    }

    /** The fastest rate at which any species changes itself. */
    public double stiffness(double time, Vector values) {
        Vector state = offRoots(values);
        return zones.stream()
                .mapToDouble(zone ->
                        NodalSampler.range(zone.stiffness(), time, state).high())
                .reduce(0, Math::max);
    }

    public void measure(double time, Vector values, Each<Rates> rates) {
        Vector state = offRoots(values);
        rates.run(Rates::clear);
        for (Zone zone : zones) {
            zone.rates().run(sampler -> rates.here().raise(sampler, time, state.here()));
            zone.loops().measure(time, state, rates);
        }
    }

    private Vector offRoots(Vector values) {
        if (!safeguards.smoother().hasRamps()) {
            return values;
        }
        double[] sizes = values.largest();
        BitSet nonNegative = safeguards.signs().nonNegative();
        Vector raised = values.zeros();
        raised.setEach(row -> nonNegative.get(row.species())
                ? Math.max(values.at(row), ROOT_FLOOR * sizes[row.species()])
                : values.at(row));
        return raised;
    }
}
