package org.steklov.solver.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.steklov.expr.Algebra;
import org.steklov.expr.Structure;
import org.steklov.solver.model.Boundaries;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Geography;
import org.steklov.solver.model.InitialState;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.NodalValues;
import org.steklov.solver.model.Site;
import org.steklov.solver.model.Supports;
import org.steklov.solver.model.Terrain;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.subdomain.Conditions;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Selection;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

/** A model's boundary conditions on a decomposed mesh. */
public final class Constraints {
    private final Model model;
    private final Unknowns unknowns;
    private final Terrain terrain;
    private final Boundaries boundaries;
    private final Supports supports;

    private final BitSet fixed = new BitSet();
    private final int[] fixedList;
    private final List<int[]> superfluous = new ArrayList<>();
    private final Each<HeldValues> held;
    private @Nullable Selection selection;

    public Constraints(Model model, Decomposition decomposition) {
        this.model = model;
        terrain = new Terrain(model.geography(), decomposition);
        unknowns = terrain.unknowns();
        boundaries = Boundaries.of(model, terrain);
        supports = new Supports(terrain, boundaries);
        List<Each<NodalValues>> values = new ArrayList<>();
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
            values.add(NodalValues.of(
                    condition.key(),
                    condition.value(),
                    condition.species(),
                    decomposition.spread().sites(nodes.toArray())));
        }
        IdleRates idle = new IdleRates(model, unknowns, fixed);
        for (Model.Equilibrium equilibrium : model.equilibria()) {
            int[] implied = idle.superfluous(equilibrium);
            superfluous.add(implied);
            values.add(heldAtZero(equilibrium, idle.overruled(equilibrium)));
            values.add(heldAtZero(equilibrium, implied));
        }
        fixedList = fixed.stream().toArray();
        held = unknowns.shards()
                .map(own -> new HeldValues(values.stream().map(Each::here).toList(), own.layout()));
    }

    private Each<NodalValues> heldAtZero(Model.Equilibrium equilibrium, int[] nodes) {
        Arrays.stream(nodes).forEach(node -> fixed.set(unknowns.at(node, equilibrium.rate())));
        return NodalValues.of(
                equilibrium.key(),
                Algebra.ZERO,
                equilibrium.rate(),
                unknowns.decomposition().spread().sites(nodes));
    }

    /** For each equilibrium, the nodes at which it is taken to follow from the others. */
    public List<int[]> superfluous() {
        return superfluous;
    }

    public Terrain terrain() {
        return terrain;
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

    public Each<HeldValues> held() {
        return held;
    }

    /** Writes the Dirichlet values at a time. */
    public void impose(double time, Vector vector) {
        held.run(own -> own.write(own.at(time), vector.here()));
    }

    /** A vector's values at the unknowns that have Dirichlet values, by unknown. */
    public IntToDoubleFunction atFixed(Vector vector) {
        if (selection == null) {
            selection = new Selection(unknowns.rows(), fixedList);
        }
        double[] values = selection.read(vector);
        return unknown -> values[Arrays.binarySearch(fixedList, unknown)];
    }
    /** Zeroes the Dirichlet rows. */
    public void clear(Vector vector) {
        fill(vector, 0);
    }

    void fill(Vector vector, double value) {
        if (fixedList.length > 0) {
            held.run(own -> own.fill(value, vector.here()));
        }
    }

    /** The mean of a species' values where they are fixed; 0 if they are nowhere. */
    public double meanOfFixed(int species, Vector vector) {

        return Arrays.stream(fixedList)
                .filter(unknown -> unknowns.layout().speciesOf(unknown) == species)
                .mapToDouble(atFixed(vector))
                .average()
                .orElse(0);
    }

    /** Refuses initial and Dirichlet values that are not finite at the start, as a solve would. */
    public void requireFiniteStart(Work work) {
        new InitialState(model, supports, work).requireFinite();
        held.run(own -> own.at(0));
    }

    /** Whether two problems on one decomposition put the same kinds of coefficient and condition in the same places. */
    public boolean hasSameLayout(Constraints other) {
        return unknowns.layout().equals(other.unknowns.layout())
                && fixed.equals(other.fixed)
                && model.geography().hasSameZones(other.model.geography())
                && Arrays.deepEquals(
                        boundaries.fluxFaces().toArray(),
                        other.boundaries.fluxFaces().toArray());
    }

    /** What each subdomain needs to know. */
    public List<Conditions> bySubdomain(Work work) {
        Geography geography = model.geography();
        Decomposition bulk = terrain.cells(false);
        List<List<int[]>> fluxFaces = IntStream.range(0, model.fluxes().size())
                .mapToObj(flux ->
                        terrain.cellsOf(model.fluxes().get(flux).species()).bySubdomain(assembledOn(flux)))
                .toList();
        List<int[]> sheetFaces = bulk.bySubdomain(geography.sheetFaces());
        return work.map(
                bulk.parts().size(),
                p -> new Conditions(
                        unknowns.layoutOf(p),
                        geography.bulkZones() == 1 ? new int[0] : zonesIn(p, false),
                        sheetFaces.get(p).length == 0
                                ? Conditions.Sheet.NONE
                                : new Conditions.Sheet(sheetFaces.get(p), zonesIn(p, true)),
                        fluxFaces.stream().map(faces -> faces.get(p)).toList(),
                        unknowns.within(p, fixed)));
    }

    /** A flux that reads only values is the same from either side of its faces. */
    private int[] assembledOn(int flux) {
        Condition condition = model.fluxes().get(flux);
        boolean ofValues = (condition.site() instanceof Site.Boundary || condition.site() instanceof Site.Beside)
                && Structure.variables(List.of(condition.value())).stream().allMatch(variable -> variable.part() == 0);
        int[] faces = boundaries.fluxFaces().get(flux);
        return ofValues
                        && model.geography().hasCompartments()
                        && !model.geography().isOnSheet(condition.species())
                ? terrain.onFirstSides(faces)
                : faces;
    }

    private int[] zonesIn(int part, boolean onSheet) {
        return Arrays.stream(terrain.cells(onSheet).parts().get(part).members())
                .map(cell -> model.geography().zoneOf(onSheet, cell))
                .toArray();
    }
}
