package org.steklov.solver.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.Cancellation;
import org.steklov.mesh.Faces;
import org.steklov.solver.model.Boundaries;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.NodalValues;
import org.steklov.solver.model.Supports;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.subdomain.Conditions;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

/** A model's boundary conditions on a decomposed mesh. */
public final class Constraints {
    private final Model model;
    private final Unknowns unknowns;
    private final Decomposition decomposition;
    private final Boundaries boundaries;
    private final Supports supports;
    private final List<NodalValues> values = new ArrayList<>();
    private final BitSet fixed = new BitSet();
    private final int[] fixedList;

    public Constraints(Model model, Decomposition decomposition) {
        this.model = model;
        this.decomposition = decomposition;
        unknowns = new Unknowns(decomposition, model.speciesCount());
        boundaries = Boundaries.of(model, decomposition);
        supports = new Supports(model, decomposition, boundaries);
        // A value need not be defined where a later condition holds instead.
        for (int i = model.dirichlet().size() - 1; i >= 0; i--) {
            Condition condition = model.dirichlet().get(i);
            IntArrayList nodes = new IntArrayList();
            for (int node : boundaries.dirichletNodes().get(i)) {
                int unknown = unknowns.at(node, condition.species());
                if (!fixed.get(unknown)) {
                    fixed.set(unknown);
                    nodes.add(node);
                }
            }
            values.add(new NodalValues(
                    condition.key(), condition.value(), unknowns, condition.species(), nodes.toArray()));
        }
        fixedList = fixed.stream().toArray();
    }

    public Unknowns unknowns() {
        return unknowns;
    }

    public Boundaries boundaries() {
        return boundaries;
    }

    public Supports supports() {
        return supports;
    }

    /** The unknowns that have Dirichlet values; not to be changed. */
    public BitSet fixed() {
        return fixed;
    }

    /** Writes the Dirichlet values at a time. */
    public void impose(double time, Vector vector, Cancellation cancellation) {
        for (NodalValues condition : values) {
            condition.write(time, vector, cancellation);
        }
    }

    /** The unknowns that have Dirichlet values, condition by condition. */
    public int[] listed() {
        return values.stream()
                .flatMapToInt(condition -> Arrays.stream(condition.targets()))
                .toArray();
    }

    /** Their values at a time, in that order. */
    public double[] valuesAt(double time, Cancellation cancellation) {
        DoubleArrayList all = new DoubleArrayList(fixedList.length);
        values.forEach(condition -> all.addAll(condition.at(time, cancellation)));
        return all.toArray();
    }

    /** Zeroes the Dirichlet rows. */
    public void clear(Vector vector) {
        fill(vector, 0);
    }

    void fill(Vector vector, double value) {
        double[] same = new double[fixedList.length];
        Arrays.fill(same, value);
        vector.setAt(fixedList, same);
    }

    /** The mean of a species' values where they are fixed; 0 if they are nowhere. */
    public double meanOfFixed(int species, Vector vector) {
        double[] all = vector.fetch().values();
        return Arrays.stream(fixedList)
                .filter(unknown -> unknowns.layout().speciesOf(unknown) == species)
                .mapToDouble(unknown -> all[unknown])
                .average()
                .orElse(0);
    }

    /** Refuses initial and Dirichlet values that are not finite at the start, as a solve would. */
    public void requireFiniteStart(Cancellation cancellation) {
        NodalValues.forEachInitial(model, supports, unknowns, initial -> initial.at(0, cancellation));
        values.forEach(condition -> condition.at(0, cancellation));
    }

    /** Whether two problems on one decomposition put the same kinds of coefficient and condition in the same places. */
    public boolean hasSameLayout(Constraints other) {
        return model.speciesCount() == other.model.speciesCount()
                && fixed.equals(other.fixed)
                && Arrays.equals(model.zoneOf(), other.model.zoneOf())
                && Arrays.deepEquals(
                        boundaries.fluxFaces().toArray(),
                        other.boundaries.fluxFaces().toArray());
    }

    /** What each subdomain needs to know. */
    public List<Conditions> bySubdomain(Work work) {
        List<Part> parts = decomposition.parts();
        List<int[][]> fluxFaces =
                boundaries.fluxFaces().stream().map(this::distribute).toList();

        return work.map(parts.size(), p -> {
            Part part = parts.get(p);
            int[] zones = model.zones().size() == 1
                    ? new int[0]
                    : Arrays.stream(part.members())
                            .map(cell -> model.zoneOf()[cell])
                            .toArray();
            return new Conditions(
                    unknowns.layoutOf(part),
                    zones,
                    fluxFaces.stream().map(faces -> faces[p]).toList(),
                    unknowns.within(part, fixed));
        });
    }

    private int[][] distribute(int[] faces) {
        List<Part> parts = decomposition.parts();
        List<IntArrayList> lists =
                Stream.generate(() -> new IntArrayList(0)).limit(parts.size()).toList();
        for (int face : faces) {
            int p = decomposition.partOf()[Faces.cell(face)];
            lists.get(p)
                    .add(Faces.of(Arrays.binarySearch(parts.get(p).members(), Faces.cell(face)), Faces.corner(face)));
        }
        return lists.stream().map(IntArrayList::toArray).toArray(int[][]::new);
    }
}
