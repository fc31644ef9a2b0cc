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
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.steklov.expr.Derivative;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.expr.Op;
import org.steklov.expr.Rewriting;
import org.steklov.expr.Structure;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.NodalSampler;
import org.steklov.solver.model.Signs;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

/** How fast the reactions at each node would make a small perturbation grow, from their Jacobian. */
public final class Growth {
    /** Below this share of the rates that cancel in it, an eigenvalue is rounding. */
    private static final double ROUNDING = 1e-11;

    /** Whole eigenproblems are solved at no more nodes than this, and with no more work than this in all. */
    private static final int MOST_SITES = 12;

    private static final double MOST_OPERATIONS = 1e6;

    /** The scaling need only be right to a power of ten or so, which a few sweeps give. */
    private static final int BALANCING_SWEEPS = 3;

    /** Diffusion parts a species from its inhibitor only in part, and damps it too, so its own slope counts by this share. */
    private static final double WHEN_PARTED = 0.4;

    /** A root is infinitely steep at 0, so its slope is taken no nearer than this share of its species. */
    private static final double ROOT_FLOOR = 1e-4;

    /**
     * Rates by the node's position, and in one more place for loops of more than two species, which are only sampled.
     *
     * @param real the largest growth rate, which may be negative
     * @param pace the largest magnitude of an eigenvalue that grows: an oscillation must be followed to be seen to grow
     */
    public record Rates(double[] real, double[] pace) {
        public Rates(int nodes) {
            this(new double[nodes + 1], new double[nodes + 1]);
        }
    }

    /** The sampler gives the growth rate and the pace. */
    private record Zone(NodalSampler sampler, NodalSampler stiffness, Enclosure loop) {}

    private final DiscreteSystem system;
    private final Safeguards safeguards;
    private final int species;
    private final int[] looped;
    private final List<Zone> zones = new ArrayList<>();

    public Growth(DiscreteSystem system, Safeguards safeguards) {
        this.system = system;
        this.safeguards = safeguards;
        species = system.domain().species();
        int[] inLoops = IntStream.range(0, species)
                .filter(system.weak().coupling()::feedsBack)
                .toArray();
        looped = inLoops.length > 2 && Math.pow(inLoops.length, 3) <= MOST_OPERATIONS ? inLoops : new int[0];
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
        List<Expr> loop = Arrays.stream(looped)
                .boxed()
                .flatMap(s -> Arrays.stream(looped).mapToObj(t -> slopes[s][t]))
                .toList();
        Decomposition decomposition = system.domain().decomposition();
        Expr stiffness = largest(IntStream.range(0, species)
                .mapToObj(s -> call(Op.ABS, slopes[s][s]))
                .toList());
        zones.add(new Zone(
                new NodalSampler(decomposition, nodes, rates(slopes)),
                new NodalSampler(decomposition, nodes, List.of(stiffness)),
                new Enclosure(loop)));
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
                    Expr larger = add(mean, multiply(number(1 - ROUNDING), spread));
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

    Work work() {
        return system.domain().work();
    }

    /** The fastest rate at which any species changes itself. */
    public double stiffness(double time, Vector values) {
        double[] fastest = {0};
        for (Zone zone : zones) {
            zone.stiffness()
                    .run(
                            time,
                            offRoots(values).fetch(),
                            Work.SERIAL,
                            (batch, first, count) -> fastest[0] =
                                    Arrays.stream(batch.output(0), 0, count).reduce(fastest[0], Math::max));
        }
        return fastest[0];
    }

    public void measure(double time, Vector values, Rates rates) {
        Fields state = offRoots(values).fetch();
        work().forRanges(rates.real().length, (from, to) -> {
            Arrays.fill(rates.real(), from, to, Double.NEGATIVE_INFINITY);
            Arrays.fill(rates.pace(), from, to, 0);
        });
        for (Zone zone : zones) {
            zone.sampler().run(time, state, work(), (batch, first, count) -> {
                double[] real = batch.output(0);
                double[] pace = batch.output(1);
                for (int i = 0; i < count; i++) {
                    raise(rates, zone.sampler().position(first + i), real[i], pace[i]);
                }
            });
            if (looped.length > 0) {
                sites(zone.sampler(), state).forEach(site -> measureLoop(zone, site, time, state, rates));
            }
        }
    }

    private static void raise(Rates rates, int place, double real, double pace) {
        if (real > rates.real()[place]) {
            rates.real()[place] = real;
        }
        if (pace > rates.pace()[place]) {
            rates.pace()[place] = pace;
        }
    }

    private Vector offRoots(Vector values) {
        if (!safeguards.smoother().hasRamps()) {
            return values;
        }
        double[] sizes = values.largest();
        Signs signs = safeguards.signs();
        Vector raised = values.zeros();
        raised.setEach(row -> signs.isNonNegative(row.species())
                ? Math.max(values.at(row), ROOT_FLOOR * sizes[row.species()])
                : values.at(row));
        return raised;
    }

    /** Where the looped species are largest and least, as far as the work allows. */
    private IntStream sites(NodalSampler sampler, Fields values) {
        int most = (int) Math.min(MOST_SITES, MOST_OPERATIONS / Math.pow(looped.length, 3));
        return work()
                .map(
                        Math.min(most, 2 * looped.length),
                        k -> extreme(sampler, values, looped[k % looped.length], k < looped.length ? 1 : -1))
                .stream()
                .mapToInt(Integer::intValue)
                .distinct();
    }

    /** The first of a sampler's nodes at which a species, times a sign, is largest. */
    private static int extreme(NodalSampler sampler, Fields values, int species, double sign) {
        int site = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < sampler.count(); i++) {
            double value = sign * values.at(sampler.position(i), species);
            if (value > most) {
                most = value;
                site = i;
            }
        }
        return site;
    }

    private void measureLoop(Zone zone, int site, double time, Fields values, Rates rates) {
        double[] point = zone.sampler().point(site);
        double[] state = values.atNode(zone.sampler().position(site));
        double[] entries =
                zone.loop().over(variable -> Interval.of(NodalSampler.valueOf(variable, point, time, state))).stream()
                        .mapToDouble(slope -> slope.isPoint() ? slope.low() : 0)
                        .toArray();
        DMatrixRMaj jacobian = DMatrixRMaj.wrap(looped.length, looped.length, entries);
        balance(jacobian);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(looped.length, false, false);
        double noise = ROUNDING * CommonOps_DDRM.elementMaxAbs(jacobian);
        if (noise > 0 && eigen.decompose(jacobian)) {
            IntStream.range(0, looped.length)
                    .mapToObj(eigen::getEigenvalue)
                    .filter(value -> value.real > noise)
                    .forEach(value -> raise(rates, rates.real().length - 1, value.real, value.getMagnitude()));
        }
    }

    /** Osborne's scaling, without which the species' units would set the eigenvalues' rounding. */
    private static void balance(DMatrixRMaj matrix) {
        for (int k = 0; k < BALANCING_SWEEPS * matrix.numRows; k++) {
            int i = k % matrix.numRows;
            double row = 0;
            double column = 0;
            for (int j = 0; j < matrix.numRows; j++) {
                row += j == i ? 0 : Math.abs(matrix.get(i, j));
                column += j == i ? 0 : Math.abs(matrix.get(j, i));
            }
            if (row > 0 && column > 0) {
                CommonOps_DDRM.scaleRow(Math.sqrt(column) / Math.sqrt(row), matrix, i);
                CommonOps_DDRM.scaleCol(Math.sqrt(row) / Math.sqrt(column), matrix, i);
            }
        }
    }
}
