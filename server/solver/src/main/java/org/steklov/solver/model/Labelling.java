package org.steklov.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Evaluator;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Parser;
import org.steklov.expr.Program;
import org.steklov.expr.Scope;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Problem;
import org.steklov.problem.Species;
import org.steklov.solver.meshing.Meshed;
import org.steklov.solver.partition.Space;

/** Adds to a mesh the regions and boundaries that a problem gives by conditions. A cell or a face belongs by its centre. */
public final class Labelling {
    /** An element is also tested this far from each corner toward its centre, to see whether a condition cuts it. */
    private static final double INSET = 0.01;

    /** On average, this share of a face that is cut lies on the wrong side. */
    private static final double MISPLACED = 0.25;

    /** A boundary's size may be so far off without a warning. */
    private static final double TOLERATED = 0.05;

    private static final int BATCH = 256;

    /** Cells or outer faces: the vertices of each, and its cell. */
    private record Elements(int corners, int[] vertices, IntUnaryOperator cellOf) {
        int count() {
            return vertices.length / corners;
        }

        int[] of(int element) {
            return Arrays.copyOfRange(vertices, element * corners, (element + 1) * corners);
        }
    }

    /** A named part, as conditions see it. */
    private record Part(boolean isRegion, Supplier<BitSet> members) {}

    private final Space space;
    private final Scope scope;
    private final Cancellation cancellation;
    private final boolean standIn;
    private final List<Group> regions;
    private final List<Group> boundaries;
    private final List<Part> parts = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private Labelling(Space space, Scope scope, boolean standIn, Cancellation cancellation) {
        this.space = space;
        this.scope = scope;
        this.standIn = standIn;
        this.cancellation = cancellation;
        regions = new ArrayList<>(space.mesh().regions());
        boundaries = new ArrayList<>(space.mesh().boundaries());
    }

    /** A {@code standIn} for the problem's own mesh may be too coarse for a part, and nothing is said of that. */
    public static Meshed of(
            Problem problem, Vocabulary vocabulary, Space space, boolean standIn, Cancellation cancellation) {
        if (problem.regions().isEmpty() && problem.boundaries().isEmpty()) {
            return new Meshed(space, List.of());
        }
        Labelling labelling = new Labelling(space, vocabulary.scope(Vocabulary.Reach.PLACE), standIn, cancellation);
        labelling.addRegions(problem.regions());
        if (!problem.boundaries().isEmpty()) {
            labelling.addBoundaries(problem.boundaries());
        }
        return new Meshed(
                space.withGroups(labelling.regions, labelling.boundaries), standIn ? List.of() : labelling.warnings);
    }

    private void addRegions(Map<String, String> conditions) {
        Mesh mesh = space.mesh();
        offer(regions, true, groups -> {
            BitSet cells = new BitSet();
            groups.forEach(group -> Arrays.stream(group.members()).forEach(cells::set));
            return cells;
        });
        Elements cells = new Elements(mesh.dimension() + 1, mesh.cells(), cell -> cell);
        conditions.forEach((name, text) -> {
            String key = "regions." + name;
            Selection selection = select(key, name, text, cells, regions);
            if (!selection.cut().isEmpty()) {
                warnings.add(
                        "the mesh is too coarse for " + key + ", whose edge cuts through cells, as near "
                                + place(cells, selection.cut())
                                + "; each belongs by its centre, which costs an order of accuracy, so let the mesh's lines follow the edge");
            }
            regions.add(new Group(
                    name,
                    nextNumber(regions),
                    mesh.dimension(),
                    selection.members().stream().toArray()));
            define(name, new Part(true, selection::members));
        });
    }

    private void addBoundaries(Map<String, String> conditions) {
        int[] exposed = Arrays.stream(Faces.exposed(space.element(), space.cells(), space.nodeCount()))
                .filter(face -> !space.seams().holdsFace(face))
                .toArray();
        offer(boundaries, false, new OuterFaces(space, exposed)::of);
        Elements faces = new Elements(
                space.dimension(),
                Arrays.stream(exposed)
                        .flatMap(face -> Arrays.stream(space.verticesOf(face)))
                        .toArray(),
                i -> Faces.cell(exposed[i]));
        conditions.forEach((name, text) -> {
            String key = "boundaries." + name;
            if (name.equals(Species.ALL)) {
                throw SteklovException.badInput(key, "'all' is built in; choose another name");
            }
            Selection selection = select(key, name, text, faces, boundaries);
            BitSet members = selection.members();
            if (members.isEmpty() && exposed.length > 0) {
                // Only on a stand-in, where any face will do.
                members.set(0);
            }
            ToDoubleFunction<BitSet> size = some ->
                    some.stream().mapToDouble(i -> space.surfaceOf(exposed[i])).sum();
            if (MISPLACED * size.applyAsDouble(selection.cut()) > TOLERATED * size.applyAsDouble(members)) {
                warnings.add("the mesh is too coarse for " + key + ", whose edge cuts through faces, as near "
                        + place(faces, selection.cut())
                        + ", so its size may be off by over 5%; put nodes on that edge, or raise mesh.refine");
            }
            boundaries.add(new Group(
                    name,
                    nextNumber(boundaries),
                    space.dimension() - 1,
                    members.stream().flatMap(i -> Arrays.stream(faces.of(i))).toArray()));
            define(name, new Part(false, selection::members));
        });
    }

    /** The mesh's own names may be used too, unless a constant or a definition has one. */
    private void offer(List<Group> groups, boolean areRegions, Function<List<Group>, BitSet> members) {
        groups.stream()
                .collect(Collectors.groupingBy(Group::name, LinkedHashMap::new, Collectors.toList()))
                .forEach((name, named) -> {
                    Expr taken = scope.lookUp(name);
                    if (taken == null || taken.is(Math.E)) {
                        define(name, new Part(areRegions, () -> members.apply(named)));
                    }
                });
    }

    private void define(String name, Part part) {
        if (Scope.objection(name).isEmpty()) {
            scope.define(name, Variable.weight(parts.size()));
            parts.add(part);
        }
    }

    private static int nextNumber(List<Group> groups) {
        return 1
                + Math.max(
                        groups.size(),
                        groups.stream().mapToInt(Group::number).max().orElse(0));
    }

    /** The elements at whose centres a condition holds, and those within which it changes. */
    private record Selection(BitSet members, BitSet cut) {}

    private Selection select(String key, String name, String text, Elements elements, List<Group> known) {
        if (name.isEmpty() || known.stream().anyMatch(group -> group.name().equals(name))) {
            throw SteklovException.badInput(
                    key,
                    name.isEmpty()
                            ? "it needs a name"
                            : "the mesh has " + Text.quote(name) + " already; choose another name");
        }
        Program condition = new Program(List.of(Parser.parse(key, text, scope)));
        BitSet members = holding(key, condition, elements, OptionalInt.empty());
        if (members.isEmpty() && !standIn) {
            throw SteklovException.badInput(
                    key,
                    "it is empty: the condition holds at the centre of no "
                            + (elements.corners() > space.dimension() ? "cell" : "outer face that is not periodic"));
        }
        BitSet cut = new BitSet();
        for (int corner = 0; corner < elements.corners(); corner++) {
            BitSet differing = holding(key, condition, elements, OptionalInt.of(corner));
            differing.xor(members);
            cut.or(differing);
        }
        return new Selection(members, cut);
    }

    /** Where the condition holds beside a corner, or else at the centre. */
    private BitSet holding(String key, Program condition, Elements elements, OptionalInt corner) {
        List<IntToDoubleFunction> inputs = condition.variables().stream()
                .map(variable -> input(variable, elements, corner))
                .toList();
        Evaluator evaluator = new Evaluator(condition, BATCH);
        BitSet holding = new BitSet();
        for (int first = 0; first < elements.count(); first += BATCH) {
            cancellation.check();
            int count = Math.min(BATCH, elements.count() - first);
            for (int v = 0; v < inputs.size(); v++) {
                for (int i = 0; i < count; i++) {
                    evaluator.input(v)[i] = inputs.get(v).applyAsDouble(first + i);
                }
            }
            evaluator.run(count);
            for (int i = 0; i < count; i++) {
                double truth = evaluator.output(0)[i];
                if (truth != 0 && truth != 1) {
                    throw SteklovException.badInput(
                            key,
                            "this is no condition, such as x < 1: it has the value " + Text.number(truth) + " near "
                                    + Text.point(space.point(elements.of(first + i)[0])));
                }
                holding.set(first + i, truth == 1);
            }
        }
        return holding;
    }

    private IntToDoubleFunction input(Variable variable, Elements elements, OptionalInt corner) {
        if (variable.kind() == Variable.Kind.COORDINATE) {
            return element -> coordinate(elements, element, corner, variable.index());
        }
        Part part = parts.get(variable.index());
        BitSet members = part.members().get();
        return element -> members.get(part.isRegion() ? elements.cellOf().applyAsInt(element) : element) ? 1 : 0;
    }

    /** By differences from one vertex, so that a face in the plane {@code x == 0.1} has that very x. */
    private double coordinate(Elements elements, int element, OptionalInt corner, int axis) {
        int first = element * elements.corners();
        double base = space.points()[elements.vertices()[first + corner.orElse(0)] * space.dimension() + axis];
        double toCentre = 0;
        for (int other = 0; other < elements.corners(); other++) {
            toCentre += (space.points()[elements.vertices()[first + other] * space.dimension() + axis] - base)
                    / elements.corners();
        }
        return base + (corner.isPresent() ? INSET : 1) * toCentre;
    }

    private String place(Elements elements, BitSet some) {
        return Text.point(IntStream.range(0, space.dimension())
                .mapToDouble(axis -> coordinate(elements, some.nextSetBit(0), OptionalInt.empty(), axis))
                .toArray());
    }
}
