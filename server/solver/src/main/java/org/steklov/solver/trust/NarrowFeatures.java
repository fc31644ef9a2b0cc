package org.steklov.solver.trust;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.divide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.steklov.Cancellation;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.expr.Op;
import org.steklov.expr.Program;
import org.steklov.expr.Structure;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.solver.form.Quadrature;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.Supports;
import org.steklov.solver.model.TermShapes;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;

/** Looks for sources, boundary and initial values, and barriers that are too narrow for the mesh. */
final class NarrowFeatures {
    /** How the discretization sees a kind of feature, and the share of it that may be lost. */
    enum Kind {
        SUPPLY(0.05),

        /** The nodes place the edge of any step only to within half a cell, so they are allowed more. */
        INITIAL(0.1),

        /** Likewise for a Dirichlet value, whose error stays near it. */
        HELD(0.25),

        /** The resistance of a cell to diffusion. Its edge is placed no better. */
        BARRIER(0.25);

        private final double tolerated;

        Kind(double tolerated) {
            this.tolerated = tolerated;
        }
    }

    /** A feature of which the mesh loses or gains too much. */
    record Miss(int species, String key, Kind kind, MissedShare.Finding finding) {}

    /** It is judged over all the zones that have it, since one of them may hold only its fringe. */
    private record Feature(
            Kind kind, int species, Entry.Role role, OptionalInt condition, boolean onSheet, String listing) {}

    /** A feature in one zone, or on one boundary. */
    private record Sighting(Entry entry, Expr shape) {}

    /** No more of a model's features than this are searched. */
    private static final int MOST_FEATURES = 40;

    private final Model model;
    private final Supports supports;
    private final Space space;
    private final Cancellation cancellation;
    private final double end;
    private Map<Feature, List<Sighting>> noted = new LinkedHashMap<>();
    private final Map<String, MissedShare.Finding> searched = new HashMap<>();
    private final List<Miss> misses = new ArrayList<>();

    private NarrowFeatures(Model model, Supports supports, double end, Cancellation cancellation) {
        this.model = model;
        this.supports = supports;
        this.end = end;
        this.cancellation = cancellation;
        space = supports.decomposition().space();
    }

    /** {@code end} is 0 for a steady problem. */
    static List<Miss> of(Model model, Supports supports, double end, Cancellation cancellation) {
        NarrowFeatures features = new NarrowFeatures(model, supports, end, cancellation);
        for (Entry entry : model.entries()) {
            if (entry.isSupply() && entry.role() != Entry.Role.POINT) {
                features.noteTerms(entry, Kind.SUPPLY);
            } else if (entry.role() == Entry.Role.DIRICHLET) {
                features.noteTerms(entry, Kind.HELD);
            } else if (entry.role() == Entry.Role.DIFFUSION && features.staysPositive(entry.value())) {
                features.note(entry, Kind.BARRIER, divide(ONE, entry.value()));
            }
        }
        for (int zone = 0; end > 0 && zone < model.zones().size(); zone++) {
            for (int s = 0; s < model.speciesCount(); s++) {
                Equation equation = model.zones().get(zone).get(s);
                if (equation.has(Entry.Role.STORAGE)) {
                    String key = model.species().get(s).key("initial");
                    features.noteTerms(new Entry(key, Entry.Role.SOURCE, s, zone, equation.initial()), Kind.INITIAL);
                }
            }
        }
        // A search may note another.
        while (!features.noted.isEmpty()) {
            features.searchNoted();
        }
        return features.misses;
    }

    private void noteTerms(Entry entry, Kind kind) {
        TermShapes.in(Variable.Kind.COORDINATE, entry.value()).forEach(shape -> note(entry, kind, shape));
    }

    private void note(Entry entry, Kind kind, Expr shape) {
        if (mayHide(shape)) {
            OptionalInt condition = isOnBoundary(entry) ? OptionalInt.of(entry.place()) : OptionalInt.empty();
            boolean onSheet = condition.isEmpty() && model.geography().isSheet(entry.place());
            String listing = new Program(List.of(shape)).listing();
            noted.computeIfAbsent(
                            new Feature(kind, entry.species(), entry.role(), condition, onSheet, listing),
                            unused -> new ArrayList<>())
                    .add(new Sighting(entry, shape));
        }
    }

    private static boolean isOnBoundary(Entry entry) {
        return entry.role() == Entry.Role.FLUX || entry.role() == Entry.Role.DIRICHLET;
    }

    private boolean staysPositive(Expr diffusion) {
        Interval[] box = box(supports.decomposition().bounds());
        return Enclosure.of(
                                diffusion,
                                variable -> variable.kind() == Variable.Kind.COORDINATE
                                        ? box[variable.index()]
                                        : new Interval(0, end))
                        .low()
                > 0;
    }

    /** The mesh sees a polynomial well enough, and noise is meant to be rough. */
    private static boolean mayHide(Expr shape) {
        boolean polynomial = Structure.degree(shape, variable -> variable.kind() == Variable.Kind.COORDINATE ? 1 : 0)
                < Structure.TRANSCENDENTAL;
        boolean noise = Structure.parts(List.of(shape)).stream()
                .anyMatch(part -> part instanceof Call call && call.op() == Op.HASH);
        return !polynomial
                && !noise
                && !Structure.uses(shape, Variable.Kind.SPECIES)
                && !Structure.uses(shape, Variable.Kind.RATE);
    }

    private void searchNoted() {
        Map<Feature, List<Sighting>> features = noted;
        noted = new LinkedHashMap<>();
        features.forEach(this::search);
    }

    private void search(Feature feature, List<Sighting> sightings) {
        Entry entry = sightings.get(0).entry();
        Expr shape = sightings.get(0).shape();
        Kind kind = feature.kind();
        if (searched.size() >= MOST_FEATURES) {
            return;
        }
        BitSet places = new BitSet();
        sightings.forEach(one -> places.set(one.entry().place()));
        List<MissedShare.Block> blocks = isOnBoundary(entry) ? faces(entry) : cells(places);
        if (blocks.isEmpty()) {
            return;
        }
        String identity = kind + " " + entry.role() + " " + places + feature.listing();
        MissedShare.Finding finding = searched.computeIfAbsent(identity, unused -> worstMiss(kind, shape, blocks));
        if (finding.share() > kind.tolerated && finding.empty() && !shape.equals(entry.value())) {
            // Such a term may only fill a gap in another, as in if(x > 0, sin(x)/x, 1).
            sightings.forEach(one -> note(one.entry(), kind, one.entry().value()));
        } else if (finding.share() > kind.tolerated) {
            misses.add(new Miss(entry.species(), entry.key(), kind, finding));
        }
    }

    private MissedShare.Finding worstMiss(Kind kind, Expr shape, List<MissedShare.Block> blocks) {
        return Heydays.of(shape, box(supports.decomposition().bounds()), kind == Kind.INITIAL ? 0 : end).stream()
                .map(time -> new Profile(shape, space.axes(), time))
                .map(profile -> MissedShare.of(
                        profile, tile -> seen(kind, profile, tile), blocks, space.element(), cancellation))
                .max(Comparator.comparingDouble(MissedShare.Finding::share))
                .orElseThrow();
    }

    private double seen(Kind kind, Profile profile, Tile tile) {
        Element element = space.element();
        Quadrature rule = Quadrature.of(tile.dimension(), Quadrature.highestDegree(element));
        return switch (kind) {
            case SUPPLY -> tile.integral(rule, profile::at);
            case BARRIER -> tile.measure() * tile.measure() / tile.integral(rule, point -> 1 / profile.at(point));
            case INITIAL, HELD -> {
                Element own = new Element(tile.dimension(), element.order());
                yield tile.measure()
                        * IntStream.range(0, own.nodes())
                                .mapToDouble(node ->
                                        weight(own, node, rule) * profile.at(tile.point(barycentric(own, node))))
                                .sum();
            }
        };
    }

    private static double weight(Element element, int node, Quadrature rule) {
        return IntStream.range(0, rule.weights().length)
                .mapToDouble(q -> rule.weights()[q] * element.shape(node, rule.points()[q]))
                .sum();
    }

    private static double[] barycentric(Element element, int node) {
        int corners = element.corners();
        double[] point = new double[corners];
        for (int side = 0; side < 2; side++) {
            point[node < corners ? node : Element.corner(node - corners, side)] += 0.5;
        }
        return point;
    }

    private List<MissedShare.Block> cells(BitSet zones) {
        boolean onSheet = model.geography().isSheet(zones.nextSetBit(0));
        Decomposition cells = supports.terrain().cells(onSheet);
        return cells.parts().stream()
                .filter(part -> part.members().length > 0 && cells.space().dimension() > 0)
                .map(part -> new MissedShare.Block(box(part.bounds()), part.members().length, i -> {
                    int cell = part.members()[i];
                    return !zones.get(model.geography().zoneOf(onSheet, cell))
                            ? Optional.empty()
                            : Optional.of(Tile.of(space, cells.space().verticesOfCell(cell)));
                }))
                .toList();
    }

    private List<MissedShare.Block> faces(Entry entry) {
        Decomposition decomposition = supports.terrain().cellsOf(entry.species());
        Map<Integer, List<Integer>> byPart = Arrays.stream(supports.facesOf(entry))
                .boxed()
                .collect(Collectors.groupingBy(
                        face -> decomposition.partOf()[Faces.cell(face)], TreeMap::new, Collectors.toList()));
        return byPart.entrySet().stream()
                .map(own -> new MissedShare.Block(
                        box(decomposition.parts().get(own.getKey()).bounds()),
                        own.getValue().size(),
                        i -> Optional.of(Tile.of(
                                space,
                                decomposition.space().verticesOf(own.getValue().get(i))))))
                .toList();
    }

    private static Interval[] box(Bounds bounds) {
        return IntStream.range(0, bounds.low().length)
                .mapToObj(axis -> new Interval(bounds.low()[axis], bounds.high()[axis]))
                .toArray(Interval[]::new);
    }
}
