package org.steklov.solver.trust;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.mesh.Element;
import org.steklov.solver.model.Geography;
import org.steklov.solver.model.Terrain;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.work.Work;

/** Estimates each species' error from the bends in its field: in every subdomain of a small mesh, and in a sample of a large one. */
final class InterpolationError {
    /** The sample holds this many cells, or this share of them if that is more. */
    private static final double LEAST_CELLS = 30_000;

    private static final double SHARE_OF_CELLS = 0.015;

    /** A subdomain's steepness is taken from every so many cells; a prime, so as not to keep step with a grid. */
    private static final int STRIDE = 7;

    /** A subdomain, and how many like it it stands for. */
    private record Draw(Decomposition.Part part, double weight) {}

    private final Decomposition decomposition;
    private final Work work;
    private final Fields values;
    private final double[] sizes;
    private final int species;

    private final Geography geography;
    private final boolean onSheet;

    private InterpolationError(Terrain terrain, boolean onSheet, Fields values, double[] sizes, Work work) {
        this.values = values;
        this.sizes = sizes;
        this.onSheet = onSheet;
        this.work = work;
        geography = terrain.geography();
        decomposition = terrain.cells(onSheet);
        species = sizes.length;
    }

    /** For each species that has a size, which must be positive, that of its field divided by that. */
    static List<SquaredError> of(Terrain terrain, Materials materials, Fields values, double[] sizes, Work work) {
        Map<Boolean, List<SquaredError>> byStratum = new HashMap<>();
        return IntStream.range(0, sizes.length)
                .mapToObj(s -> byStratum
                        .computeIfAbsent(
                                terrain.geography().isOnSheet(s),
                                onSheet -> new InterpolationError(terrain, onSheet, values, sizes, work)
                                        .estimate(materials))
                        .get(s))
                .toList();
    }

    private List<SquaredError> estimate(Materials materials) {
        List<Draw> sample = decomposition.space().dimension() == 0 ? List.of() : sample();
        List<List<SquaredError>> errors = work.map(sample.size(), i -> in(sample.get(i), materials));
        return IntStream.range(0, species)
                .mapToObj(s -> errors.stream()
                        .map(drawn -> drawn.get(s))
                        .reduce(SquaredError::plus)
                        .orElse(SquaredError.NONE))
                .toList();
    }

    private boolean lives(int s, Decomposition.Part part, int cell) {
        return geography.lives(s, geography.zoneOf(onSheet, part.members()[cell]));
    }

    private List<SquaredError> in(Draw draw, Materials materials) {
        Decomposition.Part part = draw.part().withPatch();
        Materials.Sorted sorted = materials.in(part, onSheet);
        List<Recovery> recoveries =
                recoveries(part, sorted, part.patch().element().order());
        // A misplaced edge leaves a kink between two cells, which second derivatives do not show.
        List<Recovery> ofKinks =
                part.patch().element().order() == 1 || sorted.cut().isEmpty() ? List.of() : recoveries(part, sorted, 1);
        double[] field = new double[part.patch().nodeCount()];
        List<SquaredError> errors = new ArrayList<>();
        for (int s = 0; s < species; s++) {
            for (int node = 0; node < field.length; node++) {
                field[node] = values.at(part.position(node), s) / sizes[s];
            }
            int of = s;
            Predicate<Recovery> isHome = recovery -> lives(of, part, recovery.anyCell());
            SquaredError error = sum(recoveries.stream().filter(isHome), field, sorted.cut());
            errors.add((ofKinks.isEmpty()
                            ? error
                            : error.withCutsOf(sum(ofKinks.stream().filter(isHome), field, sorted.cut())))
                    .times(draw.weight()));
        }
        return errors;
    }

    private List<Recovery> recoveries(Decomposition.Part part, Materials.Sorted sorted, int order) {
        return sorted.materials().stream()
                .map(cells -> new Recovery(part.patch(), decomposition.space().revolution(), cells, order))
                .toList();
    }

    private static SquaredError sum(Stream<Recovery> recoveries, double[] field, BitSet cut) {
        return recoveries
                .map(recovery -> recovery.of(field, cut))
                .reduce(SquaredError::plus)
                .orElse(SquaredError.NONE);
    }

    /** Systematic sampling, with half of the chances spread evenly and half by steepness, so that a layer is not missed. */
    private List<Draw> sample() {
        List<Decomposition.Part> parts = decomposition.parts().stream()
                .filter(part -> part.members().length > 0)
                .toList();
        double cells = decomposition.partOf().length;
        double draws = Math.max(2.0 * habitats(), parts.size() * Math.max(SHARE_OF_CELLS, LEAST_CELLS / cells));
        if (2 * draws >= parts.size()) {
            return parts.stream().map(part -> new Draw(part, 1)).toList();
        }
        List<double[]> steepness = work.map(parts.size(), p -> steepness(parts.get(p)));
        double[] totals = IntStream.range(0, species)
                .mapToDouble(s -> steepness.stream().mapToDouble(own -> own[s]).sum())
                .toArray();
        List<Draw> sample = new ArrayList<>();
        double due = 0.5;
        for (int p = 0; p < parts.size(); p++) {
            double[] own = steepness.get(p);
            double share = IntStream.range(0, species)
                    .mapToDouble(s -> totals[s] > 0 ? own[s] / totals[s] : 0)
                    .average()
                    .orElseThrow();
            double chance = Math.min(1, draws * (share + 1.0 / parts.size()) / 2);
            due += chance;
            if (due >= 1) {
                due -= 1;
                sample.add(new Draw(parts.get(p), 1 / chance));
            }
        }
        return sample;
    }

    private int habitats() {
        return (int) IntStream.range(0, species)
                .map(geography::firstAlike)
                .distinct()
                .count();
    }

    /** For each species, a sum of fourth powers of its rises across cells. */
    private double[] steepness(Decomposition.Part part) {
        Element element = decomposition.space().element();
        int[] cells = decomposition.space().cells();
        double[] steepness = new double[species];
        for (int cell = 0; cell < part.members().length; cell += STRIDE) {
            int first = part.members()[cell] * element.nodes();
            int origin = decomposition.position(cells[first]);
            for (int corner = 1; corner < element.corners(); corner++) {
                int other = decomposition.position(cells[first + corner]);
                for (int s = 0; s < species; s++) {
                    double rise = lives(s, part, cell) ? (values.at(other, s) - values.at(origin, s)) / sizes[s] : 0;
                    steepness[s] += rise * rise * rise * rise;
                }
            }
        }
        return steepness;
    }
}
