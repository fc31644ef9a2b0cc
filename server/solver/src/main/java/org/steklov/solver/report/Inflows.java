package org.steklov.solver.report;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.jspecify.annotations.Nullable;
import org.steklov.mesh.Faces;
import org.steklov.solver.form.BoundaryForms;
import org.steklov.solver.form.Kernel;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.model.Boundaries;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Gates;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.Site;
import org.steklov.solver.model.Terrain;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;

/**
 * Finds what enters through each boundary, by every route. Where a value is held, that is the residual of its rows before the value
 * replaces them, so the books balance. A node on several faces gives each what the gradient there shows, and shares out the rest by
 * their sizes; sharing it all would cost an order of accuracy at a corner.
 */
final class Inflows {
    /** A flow along a curved membrane crosses its flat faces by less than this share of its speed. */
    private static final double ACROSS = 0.2;

    private record Use(String kind, int place, int species) {}

    private final DiscreteSystem system;
    private final Terrain terrain;
    private final Boundaries boundaries;

    /** By species. */
    private final List<List<Gates.Gate>> gates;

    /** By species. */
    private final List<HeldFaces> held;

    private final Map<Use, Kernel> kernels = new HashMap<>();
    private @Nullable WeakForm compiled;

    Inflows(DiscreteSystem system) {
        this.system = system;
        terrain = system.constraints().terrain();
        boundaries = system.constraints().boundaries();
        gates = IntStream.range(0, system.model().ownSpeciesCount())
                .mapToObj(new Gates(system.model(), terrain)::of)
                .toList();
        held = IntStream.range(0, gates.size()).mapToObj(this::heldFaces).toList();
    }

    private HeldFaces heldFaces(int species) {
        BitSet faces = new BitSet();
        for (int condition : conditionsOf(species)) {
            Arrays.stream(boundaries.dirichletFaces().get(condition)).forEach(faces::set);
        }
        return new HeldFaces(
                faces.stream().toArray(),
                terrain.cellsOf(species),
                system.domain().work());
    }

    /** Its Dirichlet conditions. */
    private int[] conditionsOf(int species) {
        List<Condition> all = system.model().dirichlet();
        return IntStream.range(0, all.size())
                .filter(i -> all.get(i).species() == species)
                .toArray();
    }

    private List<int[]> byZone(boolean onSheet, int[] faces) {
        if (system.model().zones().size() == 1) {
            return List.of(faces);
        }
        List<IntArrayList> zones = Stream.generate(() -> new IntArrayList(0))
                .limit(system.model().zones().size())
                .toList();
        Arrays.stream(faces)
                .forEach(face -> zones.get(terrain.geography().zoneOf(onSheet, Faces.cell(face)))
                        .add(face));
        return zones.stream().map(IntArrayList::toArray).toList();
    }

    /** By species, and then boundary. */
    List<Map<String, Double>> at(State state, WholeMesh mesh) {
        WeakForm weak = system.weak();
        if (!weak.equals(compiled)) {
            kernels.clear();
            compiled = weak;
        }
        Optional<IntToDoubleFunction> residual =
                weak.model().dirichlet().isEmpty() ? Optional.empty() : Optional.of(system.heldRows(state));
        return IntStream.range(0, weak.model().ownSpeciesCount())
                .mapToObj(s -> new Ledger(s, weak, mesh).read(residual))
                .toList();
    }

    /** One species' amounts. */
    private final class Ledger {
        private final int species;
        private final WeakForm weak;
        private final Model model;
        private final WholeMesh mesh;
        private final boolean onSheet;
        private final Decomposition decomposition;
        private final IntDoubleHashMap byFace = new IntDoubleHashMap();

        /** At curves and points that are held within the mesh. */
        private final Map<String, Double> inside = new HashMap<>();

        Ledger(int species, WeakForm weak, WholeMesh mesh) {
            this.species = species;
            this.weak = weak;
            this.mesh = mesh;
            model = weak.model();
            onSheet = model.geography().isOnSheet(species);
            decomposition = terrain.cellsOf(species);
        }

        Map<String, Double> read(Optional<IntToDoubleFunction> residual) {
            addConditions();
            addVelocity();
            residual.ifPresent(this::addHeld);
            Map<String, Double> inflows = new LinkedHashMap<>();
            for (Gates.Gate gate : gates.get(species)) {
                inflows.put(
                        gate.name(),
                        inside.getOrDefault(gate.name(), 0.0)
                                + Arrays.stream(gate.faces())
                                        .mapToDouble(byFace::get)
                                        .sum());
            }
            return inflows;
        }

        private double[] sample(String kind, int place, Supplier<Kernel> kernel, int[] faces, int each) {
            return faces.length == 0
                    ? new double[0]
                    : mesh.sample(
                            kernels.computeIfAbsent(new Use(kind, place, species), use -> kernel.get()), faces, each);
        }

        private void add(int[] faces, double[] amounts) {
            IntStream.range(0, faces.length).forEach(i -> byFace.addToValue(faces[i], amounts[i]));
        }

        private void addConditions() {
            for (int flux = 0; flux < model.fluxes().size(); flux++) {
                Condition condition = model.fluxes().get(flux);
                int[] faces = boundaries.fluxFaces().get(flux);
                if (condition.species() == species && !(condition.site() instanceof Site.Spot)) {
                    add(faces, sample("flux", flux, () -> BoundaryForms.ofCondition(weak, condition), faces, 1));
                }
            }
        }

        private void addVelocity() {
            if (model.has(species, Entry.Role.VELOCITY)) {
                List<int[]> zones = byZone(onSheet, terrain.edgeOf(species).all());
                IntStream.range(0, zones.size())
                        .forEach(zone -> add(
                                zones.get(zone),
                                sample(
                                        "velocity",
                                        zone,
                                        () -> BoundaryForms.ofVelocity(weak, zone, species),
                                        zones.get(zone),
                                        1)));
                warnOfFlowThroughMembranes();
            }
        }

        /** What a velocity carries over the edge of a region is no part of any reaction there, so no other species gets it. */
        private void warnOfFlowThroughMembranes() {
            List<int[]> zones = byZone(
                    onSheet,
                    model.geography().fills(species) ? new int[0] : terrain.membranesOf(species, model.fluxes()));
            double[] squares = new double[2];
            IntStream.range(0, zones.size()).forEach(zone -> {
                double[] samples =
                        sample("speeds", zone, () -> BoundaryForms.ofSpeeds(weak, zone, species), zones.get(zone), 2);
                IntStream.range(0, samples.length).forEach(i -> squares[i % 2] += samples[i]);
            });
            if (squares[0] > ACROSS * ACROSS * squares[1]) {
                String key = model.species().get(species).key("velocity");
                system.monitor()
                        .warnOnce(
                                key + " at a membrane",
                                () -> key
                                        + " carries the species through a membrane beside its reactions, so totals are not kept there; a drift would keep them");
            }
        }

        private void addHeld(IntToDoubleFunction residual) {
            int[] conditions = conditionsOf(species);
            if (conditions.length == 0) {
                return;
            }
            double[] left = new double[decomposition.positionCount()];
            for (int condition : conditions) {
                for (int node : boundaries.dirichletNodes().get(condition)) {
                    left[decomposition.position(node)] =
                            residual.applyAsDouble(terrain.unknowns().at(node, species));
                }
            }
            HeldFaces faces = held.get(species);
            add(faces.faces(), faces.divide(shownByGradients(faces.faces()), left));
            for (int i = conditions.length - 1; i >= 0; i--) {
                addInside(conditions[i], left);
            }
        }

        /** By face, then by the node of its turned cell. The faces are ascending. */
        private double[] shownByGradients(int[] faces) {
            int each = decomposition.space().element().nodes();
            double[] shown = new double[faces.length * each];
            List<int[]> zones = byZone(onSheet, faces);
            IntStream.range(0, zones.size()).forEach(zone -> {
                int[] own = zones.get(zone);
                double[] parts =
                        sample("gradients", zone, () -> BoundaryForms.ofGradients(weak, zone, species), own, each);
                for (int i = 0, place = 0; i < own.length; i++) {
                    while (faces[place] != own[i]) {
                        place++;
                    }
                    System.arraycopy(parts, i * each, shown, place * each, each);
                }
            });
            return shown;
        }

        /** A node on no outer face that is held counts for the condition that holds it. */
        private void addInside(int condition, double[] left) {
            double sum = 0;
            for (int node : boundaries.dirichletNodes().get(condition)) {
                sum += left[decomposition.position(node)];
                left[decomposition.position(node)] = 0;
            }
            double amount = sum;
            model.dirichlet().get(condition).site().groups().stream()
                    .findFirst()
                    .ifPresent(group -> inside.merge(group.label(), amount, Double::sum));
        }
    }
}
