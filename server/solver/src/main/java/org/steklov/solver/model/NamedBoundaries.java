package org.steklov.solver.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Structure;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Group;
import org.steklov.problem.Between;
import org.steklov.problem.Problem;
import org.steklov.problem.Species;
import org.steklov.solver.carving.Parts;
import org.steklov.solver.carving.Sampler;
import org.steklov.solver.carving.Sides;
import org.steklov.solver.meshing.Meshed;
import org.steklov.solver.partition.Space;

/** Adds to a mesh the boundaries that a problem names: outer faces by a condition at their centres, and the faces between two regions. */
public final class NamedBoundaries {
    /** A face is also tested this far from each corner toward its centre, to see whether a condition cuts it. */
    private static final double INSET = 0.01;

    /** On average, this share of a face that is cut lies on the wrong side. */
    private static final double MISPLACED = 0.25;

    /** A boundary's size may be so far off without a warning. */
    private static final double TOLERATED = 0.05;

    private final Space space;
    private final Cancellation cancellation;
    private final boolean standIn;
    private final List<Group> boundaries;
    private final List<String> warnings = new ArrayList<>();

    private NamedBoundaries(Space space, boolean standIn, Cancellation cancellation) {
        this.space = space;
        this.standIn = standIn;
        this.cancellation = cancellation;
        boundaries = new ArrayList<>(space.mesh().boundaries());
    }

    /** The mesh must have the problem's regions. A {@code standIn} for it may be too coarse for a boundary, and nothing is said of that. */
    public static Meshed of(
            Problem problem, Vocabulary vocabulary, Space space, boolean standIn, Cancellation cancellation) {
        NamedBoundaries named = new NamedBoundaries(space, standIn, cancellation);
        problem.innerBoundaries().forEach(named::addInner);
        if (!problem.boundaries().isEmpty()) {
            named.addByConditions(problem, new PartNames(vocabulary.scope(Vocabulary.Reach.PLACE)));
        }
        if (standIn) {
            named.boundaries.replaceAll(named::withSomeFace);
        }
        return new Meshed(
                space.withGroups(space.mesh().regions(), named.boundaries), standIn ? List.of() : named.warnings);
    }

    private Group withSomeFace(Group group) {
        return group.members().length > 0
                ? group
                : new Group(group.name(), group.number(), space.dimension() - 1, space.verticesOf(Faces.of(0, 0)));
    }

    private void addInner(String name, Between between) {
        String key = newKey(name);
        BitSet one = Parts.cellsOf(Groups.find(space.mesh(), true, key + ".between", between.one()));
        BitSet other = Parts.cellsOf(Groups.find(space.mesh(), true, key + ".between", between.other()));
        String both = Text.quote(between.one()) + " and " + Text.quote(between.other());
        if (one.intersects(other)) {
            throw SteklovException.badInput(
                    key,
                    both
                            + " overlap, so no boundary lies between them; name regions that share no cell, as 'not' gives");
        }
        // A face on a periodic side is listed from both ends of the mesh.
        IntStream onSeams = IntStream.concat(
                space.seams().facesBetween(one::get, other::get), space.seams().facesBetween(other::get, one::get));
        int[] members = IntStream.concat(
                        Arrays.stream(Parts.between(space.mesh(), one, other)),
                        onSeams.flatMap(face -> Arrays.stream(space.verticesOf(face))))
                .toArray();
        if (members.length == 0 && !standIn) {
            throw SteklovException.badInput(
                    key, "it is empty: " + both + " never meet, for no face has one on each side");
        }
        add(name, members);
    }

    private String newKey(String name) {
        String key = "boundaries." + name;
        if (name.equals(Species.ALL)) {
            throw SteklovException.badInput(key, "'all' is built in; choose another name");
        }
        PartNames.requireNew(key, name, boundaries);
        return key;
    }

    private Group add(String name, int[] members) {
        Group group = new Group(name, Parts.nextNumber(boundaries), space.dimension() - 1, members);
        boundaries.add(group);
        return group;
    }

    private void addByConditions(Problem problem, PartNames names) {
        OuterFaces round = new OuterFaces(space, space.outerFaces());
        names.offer(space.mesh().regions(), problem.regions().keySet());
        names.offer(boundaries, problem.innerBoundaries().keySet());
        problem.boundaries().forEach((name, text) -> {
            String key = newKey(name);
            Expr holds = names.parse(key, text);
            OuterFaces outer = withInnerFaces(round, holds, names);
            BitSet members = select(key, new Selection(holds, outer, names));
            names.offer(
                    List.of(add(
                            name,
                            Arrays.stream(outer.listed(members))
                                    .flatMap(face -> Arrays.stream(space.verticesOf(face)))
                                    .toArray())),
                    Set.of(name));
        });
    }

    /** A condition that names an inner boundary chooses among its faces too. */
    private OuterFaces withInnerFaces(OuterFaces round, Expr holds, PartNames names) {
        int[] inner = Structure.variables(List.of(holds)).stream()
                .filter(variable -> variable.kind() == Variable.Kind.WEIGHT)
                .flatMap(weight -> names.parts().get(weight.index()).stream())
                .filter(group -> group.dimension() == space.dimension() - 1 && !round.cover(List.of(group)))
                .flatMapToInt(this::innerFaces)
                .distinct()
                .toArray();
        return inner.length == 0
                ? round
                : new OuterFaces(
                        space,
                        IntStream.concat(Arrays.stream(round.all()), Arrays.stream(inner))
                                .toArray());
    }

    /** One side of each, and on a periodic side those of a boundary between two regions. */
    private IntStream innerFaces(Group group) {
        Sides sides = Sides.of(space.mesh(), group.members());
        boolean added = !space.mesh().boundaries().contains(group);
        return IntStream.range(0, group.members().length / space.dimension())
                .mapToObj(sides::of)
                .filter(faces -> faces.length == 2 || (added && space.seams().holdsFace(faces[0])))
                .mapToInt(faces -> faces[0]);
    }

    private BitSet select(String key, Selection selection) {
        BitSet members = selection.holding(key, OptionalInt.empty());
        if (members.isEmpty() && !standIn) {
            throw SteklovException.badInput(
                    key, "it is empty: the condition holds at the centre of no outer face that is not periodic");
        }
        BitSet cut = new BitSet();
        for (int corner = 0; corner < space.dimension(); corner++) {
            BitSet differing = selection.holding(key, OptionalInt.of(corner));
            differing.xor(members);
            cut.or(differing);
        }
        if (MISPLACED * selection.size(cut) > TOLERATED * selection.size(members)) {
            warnings.add(
                    "the mesh is too coarse for " + key + ", whose edge cuts through faces, as near "
                            + Text.point(selection.centre(cut.nextSetBit(0)))
                            + ", so its size may be off by over 5%; put nodes on that edge, as a region that ends there does, or raise mesh.refine");
        }
        return members;
    }

    /** One condition on the outer faces. */
    private final class Selection {
        private final Sampler condition;
        private final OuterFaces outer;

        /** By weight, the faces that are in its part. */
        private final Map<Integer, IntPredicate> parts = new HashMap<>();

        Selection(Expr holds, OuterFaces outer, PartNames names) {
            condition = new Sampler(holds, cancellation);
            this.outer = outer;
            Structure.variables(List.of(holds)).stream()
                    .filter(variable -> variable.kind() == Variable.Kind.WEIGHT)
                    .forEach(weight ->
                            parts.put(weight.index(), facesIn(names.parts().get(weight.index()))));
        }

        private IntPredicate facesIn(List<Group> groups) {
            if (groups.get(0).dimension() < space.dimension()) {
                return outer.of(groups)::get;
            }
            BitSet cells = Parts.cellsOf(groups);
            return place -> cells.get(Faces.cell(outer.at(place)));
        }

        /** Where it holds beside a corner, or else at the centre. */
        BitSet holding(String key, OptionalInt corner) {
            Sampler.Points points = new Sampler.Points() {
                @Override
                public double coordinate(int place, int axis) {
                    return Selection.this.coordinate(place, corner, axis);
                }

                @Override
                public boolean isIn(int place, int part) {
                    return requireNonNull(parts.get(part)).test(place);
                }
            };
            return condition.holding(outer.count(), points, (place, value) -> {
                throw Sampler.noCondition(key, value, centre(place));
            });
        }

        /** By differences from one vertex, so that a face in the plane {@code x == 0.1} has that very x. */
        private double coordinate(int place, OptionalInt corner, int axis) {
            int[] vertices = space.verticesOf(outer.at(place));
            double base = space.points()[vertices[corner.orElse(0)] * space.axes() + axis];
            double toCentre = 0;
            for (int vertex : vertices) {
                toCentre += (space.points()[vertex * space.axes() + axis] - base) / vertices.length;
            }
            return base + (corner.isPresent() ? INSET : 1) * toCentre;
        }

        double[] centre(int place) {
            return IntStream.range(0, space.axes())
                    .mapToDouble(axis -> coordinate(place, OptionalInt.empty(), axis))
                    .toArray();
        }

        double size(BitSet places) {
            return Arrays.stream(outer.listed(places))
                    .mapToDouble(space::surfaceOf)
                    .sum();
        }
    }
}
