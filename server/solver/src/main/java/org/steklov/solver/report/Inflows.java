package org.steklov.solver.report;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.jspecify.annotations.Nullable;
import org.steklov.mesh.Faces;
import org.steklov.solver.assembly.Turns;
import org.steklov.solver.form.BoundaryForms;
import org.steklov.solver.form.Kernel;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.model.Boundaries;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Geography;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.Site;
import org.steklov.solver.model.Terrain;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Fields;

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

    /** By zone, the cells that have a node with a Dirichlet value. */
    private final List<int[]> besideFixed;

    private final Map<Use, Kernel> kernels = new HashMap<>();
    private @Nullable WeakForm compiled;

    Inflows(DiscreteSystem system) {
        this.system = system;
        terrain = system.constraints().terrain();
        boundaries = system.constraints().boundaries();
        gates = IntStream.range(0, system.model().ownSpeciesCount())
                .mapToObj(new Gates(system.model(), terrain)::of)
                .toList();
        Geography geography = terrain.geography();
        List<int[]> inBulk = besideFixed(false);
        List<int[]> onSheet = geography.sheetFaces().length == 0 ? inBulk : besideFixed(true);
        besideFixed = IntStream.range(0, inBulk.size())
                .mapToObj(zone -> (geography.isSheet(zone) ? onSheet : inBulk).get(zone))
                .toList();
    }

    private List<int[]> besideFixed(boolean onSheet) {
        List<Decomposition.Part> parts = terrain.cells(onSheet).parts();
        List<int[]> byPart = system.domain().work().map(parts.size(), p -> besideFixed(p, parts.get(p)));
        return byZone(onSheet, byPart.stream().flatMapToInt(Arrays::stream).toArray());
    }

    private int[] besideFixed(int p, Decomposition.Part part) {
        Unknowns unknowns = system.domain().unknowns();
        BitSet nodes = new BitSet();
        unknowns.within(p, system.constraints().fixed()).stream()
                .forEach(unknown -> nodes.set(unknowns.layoutOf(p).nodeOf(unknown)));
        int[] cells = part.patch().cells();
        int stride = part.patch().element().nodes();
        IntArrayList found = new IntArrayList();
        for (int at = 0; !nodes.isEmpty() && at < cells.length; at++) {
            if (nodes.get(cells[at])) {
                found.add(Faces.of(part.members()[at / stride], 0));
                at += stride - 1 - at % stride;
            }
        }
        return found.toArray();
    }

    private List<int[]> byZone(boolean onSheet, int[] faces) {
        List<IntArrayList> zones = Stream.generate(() -> new IntArrayList(0))
                .limit(system.model().zones().size())
                .toList();
        Arrays.stream(faces)
                .forEach(face -> zones.get(terrain.geography().zoneOf(onSheet, Faces.cell(face)))
                        .add(face));
        return zones.stream().map(IntArrayList::toArray).toList();
    }

    /** By species, and then boundary. */
    List<Map<String, Double>> at(WholeMesh mesh) {
        WeakForm weak = system.weak();
        if (!weak.equals(compiled)) {
            kernels.clear();
            compiled = weak;
        }
        Optional<Fields> residual = weak.model().dirichlet().isEmpty()
                ? Optional.empty()
                : Optional.of(mesh.vector(weak.residual(), besideFixed, boundaries.fluxFaces()));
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
        private final Space space;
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
            space = decomposition.space();
        }

        Map<String, Double> read(Optional<Fields> residual) {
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

        private void addHeld(Fields residual) {
            int[] conditions = IntStream.range(0, model.dirichlet().size())
                    .filter(i -> model.dirichlet().get(i).species() == species)
                    .toArray();
            int[] faces = Arrays.stream(conditions)
                    .flatMap(i -> Arrays.stream(boundaries.dirichletFaces().get(i)))
                    .sorted()
                    .distinct()
                    .toArray();
            IntDoubleHashMap left = new IntDoubleHashMap();
            for (int node = 0; node < space.nodeCount(); node++) {
                if (residual.at(node, species) != 0
                        && system.domain().unknowns().has(node, species)
                        && system.constraints()
                                .fixed()
                                .get(system.domain().unknowns().at(node, species))) {
                    left.addToValue(decomposition.position(node), residual.at(node, species));
                }
            }
            List<int[]> zones = byZone(onSheet, faces);
            IntStream.range(0, zones.size()).forEach(zone -> addGradients(zone, zones.get(zone), left));
            shareOut(faces, left);
            for (int i = conditions.length - 1; i >= 0; i--) {
                addInside(conditions[i], left);
            }
        }

        /** Moves what the gradients show from the nodes' amounts that are {@code left}, by position, to the faces. */
        private void addGradients(int zone, int[] faces, IntDoubleHashMap left) {
            if (faces.length == 0) {
                return;
            }
            int each = space.element().nodes();
            double[] parts =
                    sample("gradients", zone, () -> BoundaryForms.ofGradients(weak, zone, species), faces, each);
            int[][] turns = Turns.of(space.element());
            int[] onFace = space.element().faceNodes(0);
            for (int i = 0; i < faces.length; i++) {
                for (int turned : onFace) {
                    double part = Double.isFinite(parts[i * each + turned]) ? parts[i * each + turned] : 0;
                    byFace.addToValue(faces[i], part);
                    left.addToValue(
                            decomposition.position(
                                    space.cells()[Faces.cell(faces[i]) * each + turns[Faces.corner(faces[i])][turned]]),
                            -part);
                }
            }
        }

        private void shareOut(int[] faces, IntDoubleHashMap left) {
            // A face on the axis has no size.
            double[] sizes = Arrays.stream(faces)
                    .mapToDouble(face -> Math.max(Double.MIN_NORMAL, space.surfaceOf(face)))
                    .toArray();
            int[][] positions = Arrays.stream(faces)
                    .mapToObj(face -> Arrays.stream(space.nodesOf(face))
                            .map(decomposition::position)
                            .toArray())
                    .toArray(int[][]::new);
            IntDoubleHashMap around = new IntDoubleHashMap();
            for (int i = 0; i < faces.length; i++) {
                for (int position : positions[i]) {
                    around.addToValue(position, sizes[i]);
                }
            }
            for (int i = 0; i < faces.length; i++) {
                for (int position : positions[i]) {
                    byFace.addToValue(faces[i], left.get(position) * (sizes[i] / around.get(position)));
                }
            }
            around.forEachKey(left::removeKey);
        }

        /** A node on no outer face that is held counts for the condition that holds it. */
        private void addInside(int condition, IntDoubleHashMap left) {
            double amount = Arrays.stream(boundaries.dirichletNodes().get(condition))
                    .mapToDouble(node -> left.removeKeyIfAbsent(decomposition.position(node), 0))
                    .sum();
            model.dirichlet().get(condition).site().groups().stream()
                    .findFirst()
                    .ifPresent(group -> inside.merge(group.label(), amount, Double::sum));
        }
    }
}
