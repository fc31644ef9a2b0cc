package org.steklov.solver.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.steklov.Text;
import org.steklov.expr.Interval;
import org.steklov.solver.model.Equation;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.step.Barriers;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.Vector;
import org.steklov.util.DisjointSets;

/** How much the rows of the Jacobian differ in size, which says how little its residual can be trusted. */
public final class Contrast {
    /** Beyond this, a residual that meets the tolerance may hide an error in the weaker rows. */
    private static final double HIGH = 2e4;

    /** Beyond this, the links of a strong region to a weak one drown in the rounding of its own rows. */
    private static final double EXTREME = 1e13;

    /** A region whose rows add up to less than this share of their size has nothing of its own to hold it. */
    private static final double UNHELD = 1e-14;

    /** Other species' terms add this much to a row only if they are as strong as diffusion across one cell. */
    private static final double STRONGLY_COUPLED = 1.5;

    /** A link is faint below this share of the weakest row, of which an ordinary one is a tenth to a thirtieth. */
    private static final double FAINT = 1e-3;

    private final DiscreteSystem system;
    private final int species;
    private final double[] weakest;
    private final double[] strongest;

    public Contrast(DiscreteSystem system) {
        this.system = system;
        species = system.domain().species();
        Vector sizes = system.rowSizes().copy();
        system.constraints().fill(sizes, Double.NaN);
        List<Interval> ranges = sizes.ranges();
        weakest = ranges.stream().mapToDouble(Interval::low).toArray();
        strongest = ranges.stream().mapToDouble(Interval::high).toArray();
    }

    /** Whether regions, directions or a fast exchange between species may hide one another in a residual. */
    public boolean isHigh(Vector values) {
        boolean uneven = IntStream.range(0, species)
                .anyMatch(s -> strongest[s] > HIGH * weakest[s]
                        || !system.model().equations(s).allMatch(Equation::isIsotropic));
        return uneven || hasLooseLevel() || hasFastExchange(system, values);
    }

    /** Whether species act on one another, both ways, as strongly as diffusion does across one cell. */
    public static boolean hasFastExchange(DiscreteSystem system, Vector values) {
        int species = system.domain().species();
        if (IntStream.range(0, species).noneMatch(system.weak().coupling()::feedsBack)) {
            return false;
        }
        double[] gross = system.grossSizes(values);
        double[] sizes = values.largest();
        return IntStream.range(0, species).anyMatch(s -> gross[s] > STRONGLY_COUPLED * sizes[s]);
    }

    /**
     * A residual below this leaves no more error than the tolerance would if all rows were as weak as the weakest. It is 0 where the
     * sizes of the rows do not tell how weak they are: with several species, an anisotropic diffusion, or a loose level.
     */
    public double harmlessResidual(Vector load, double tolerance) {
        if (species > 1 || !system.model().equations(0).allMatch(Equation::isIsotropic) || hasLooseLevel()) {
            return 0;
        }
        double weakLoad = weakest[0] * load.norms(system.rowSizes())[0];
        return Double.isFinite(weakLoad) ? tolerance * weakLoad : 0;
    }

    /** Whether the level of some part hangs on so little that it hardly shows in any row. */
    private boolean hasLooseLevel() {
        return hasThinBarrier() || system.pieces().filter(this::isBarelyHeld).isPresent();
    }

    /** Without a Dirichlet part only a decay or a Robin term holds it. The rows do not show how firmly, beside a drift or an exchange. */
    private boolean isBarelyHeld(Pieces pieces) {
        BitSet unanchored = pieces.unanchoredSpecies();
        long exchanging =
                unanchored.stream().filter(system.weak().coupling()::feedsBack).count();
        if (exchanging > 1 || unanchored.stream().anyMatch(system.model()::drifts)) {
            return true;
        }
        Vector rowSums = system.rowSums();
        double[] holds = pieces.sums(rowSums::at);
        BitSet floating = new BitSet();
        Arrays.stream(system.zeroMean().springs()).map(pieces::group).forEach(floating::set);
        return IntStream.range(0, pieces.groups())
                .filter(group -> !pieces.isAnchored(group) && !floating.get(group))
                .anyMatch(group -> Math.abs(holds[group]) < FAINT * weakest[pieces.speciesOf(group)]);
    }

    /** One that is a cell thick has no weak row, since each of its nodes has ordinary cells too. */
    private boolean hasThinBarrier() {
        Barriers.Faint faint = new Barriers.Faint(
                Arrays.stream(weakest).map(row -> FAINT * row).toArray());
        return system.domain()
                .subdomains()
                .any(own -> own.collect(new Barriers(), p -> faint).stream().anyMatch(Barriers.Finding::parted));
    }

    public boolean isExtreme() {
        return IntStream.range(0, species).anyMatch(this::isExtreme);
    }

    private boolean isExtreme(int s) {
        return strongest[s] > EXTREME * weakest[s];
    }

    /** Warns of a region whose level no solve in double precision can see. */
    public void warnOfLostIslands() {
        IntStream.range(0, species)
                .filter(this::isExtreme)
                .forEach(
                        s -> lostIsland(s)
                                .ifPresent(
                                        unknown -> system.monitor()
                                                .warnOnce(
                                                        "island of " + s,
                                                        () -> "rounding may have spoilt the level of "
                                                                + system.nameOf(s) + " in the region round "
                                                                + system.placeOf(unknown) + ", which conducts over "
                                                                + Text.number(EXTREME)
                                                                + " times better than what holds it; a contrast of 1e8 is as good as infinite, and can be solved")));
    }

    private OptionalInt lostIsland(int s) {
        Fields rows = system.rowSizes().fetch();
        Layout layout = rows.layout();
        BitSet fixed = system.constraints().fixed();
        IntPredicate strong = node ->
                layout.has(node, s) && rows.at(node, s) > EXTREME * weakest[s] && !fixed.get(layout.unknown(node, s));
        DisjointSets regions = regions(strong);
        Fields holds = system.rowSums().fetch();
        int nodes = layout.nodes();
        double[] held = new double[nodes];
        double[] gross = new double[nodes];
        IntStream.range(0, nodes).filter(strong).forEach(node -> {
            held[regions.find(node)] += holds.at(node, s);
            gross[regions.find(node)] += rows.at(node, s);
        });
        return IntStream.range(0, nodes)
                .filter(node -> Math.abs(held[node]) < UNHELD * gross[node])
                .map(node -> layout.unknown(node, s))
                .findFirst();
    }

    private DisjointSets regions(IntPredicate member) {
        Decomposition decomposition = system.domain().decomposition();
        int[] cells = decomposition.space().cells();
        int stride = decomposition.space().element().nodes();
        DisjointSets regions = new DisjointSets(decomposition.positionCount());
        for (int first = 0; first < cells.length; first += stride) {
            int[] nodes = Arrays.stream(cells, first, first + stride)
                    .map(decomposition::position)
                    .toArray();
            if (Arrays.stream(nodes).allMatch(member)) {
                Arrays.stream(nodes).forEach(node -> regions.join(nodes[0], node));
            }
        }
        return regions;
    }
}
