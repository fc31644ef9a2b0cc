package org.steklov.solver.subdomain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.mesh.Faces;
import org.steklov.solver.assembly.Assembler;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.assembly.Sink;
import org.steklov.solver.assembly.Topology;
import org.steklov.solver.form.Form;
import org.steklov.solver.form.Kernel;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.vector.Layout;

/** A subdomain's cells of one dimension, by zone: its own, or the faces on which species live. */
final class Stratum {
    private final Patch patch;
    private final int[] zoneOf;

    /** Empty if there is one zone. */
    private final List<int[]> cellsByZone;

    private @Nullable List<int[]> besideFixed;

    /** {@code zoneOf} is empty if all the cells are in the first zone. */
    Stratum(Patch patch, int[] zoneOf) {
        this.patch = patch;
        this.zoneOf = zoneOf;
        int[] cells = new int[zoneOf.length];
        Arrays.setAll(cells, cell -> Faces.of(cell, 0));
        cellsByZone = zoneOf.length == 0 ? List.of() : byZone(cells);
    }

    Patch patch() {
        return patch;
    }

    /** Faces sorted into zones, up to the last zone that has any. */
    private List<int[]> byZone(int[] faces) {
        if (zoneOf.length == 0) {
            return List.of(faces);
        }
        List<IntArrayList> zones = new ArrayList<>();
        for (int face : faces) {
            while (zones.size() <= zoneOf[Faces.cell(face)]) {
                zones.add(new IntArrayList(0));
            }
            zones.get(zoneOf[Faces.cell(face)]).add(face);
        }
        return zones.stream().map(IntArrayList::toArray).toList();
    }

    /** Runs those of a form's kernels that are for its cells and their faces. */
    void integrate(
            Form form,
            Topology topology,
            Conditions conditions,
            LocalState state,
            Sink sink,
            Cancellation cancellation) {
        if (patch.cellCount() == 0) {
            return;
        }
        Assembler assembler = new Assembler(patch, topology, conditions.layout(), state, sink, cancellation);
        if (cellsByZone.isEmpty()) {
            assembler.runOnAllCells(form.cells().get(0));
        }
        run(assembler, form, cellsByZone, conditions);
    }

    /** Likewise for a form without a matrix, and on only the cells that have a node with a Dirichlet value. */
    void integrateBesideFixed(
            Form form, Conditions conditions, LocalState state, Sink sink, Cancellation cancellation) {
        if (besideFixed == null) {
            besideFixed = byZone(cellsBesideFixed(conditions));
        }
        run(
                new Assembler(patch, Topology.NONE, conditions.layout(), state, sink, cancellation),
                form,
                besideFixed,
                conditions);
    }

    private int[] cellsBesideFixed(Conditions conditions) {
        boolean[] fixed = new boolean[patch.nodeCount()];
        conditions.fixed().stream().forEach(unknown -> fixed[conditions.layout().nodeOf(unknown)] = true);
        int[] cells = patch.cells();
        int stride = patch.element().nodes();
        IntArrayList found = new IntArrayList();
        for (int cell = 0; cell < patch.cellCount(); cell++) {
            boolean beside = false;
            for (int at = cell * stride; at < (cell + 1) * stride; at++) {
                beside |= fixed[cells[at]];
            }
            if (beside) {
                found.add(Faces.of(cell, 0));
            }
        }
        return found.toArray();
    }

    private void run(Assembler assembler, Form form, List<int[]> byZone, Conditions conditions) {
        for (int zone = 0; zone < byZone.size(); zone++) {
            assembler.run(form.cells().get(zone), byZone.get(zone));
        }
        for (int flux = 0; flux < form.faces().size(); flux++) {
            if (takes(form.faces().get(flux))) {
                assembler.run(form.faces().get(flux), conditions.fluxFaces().get(flux));
            }
        }
    }

    boolean takes(Kernel kernel) {
        return kernel.dimension() == patch.element().dimension();
    }

    /** So many samples for each of some faces, which are ascending, from the kernel of its cell's zone. */
    double[] sampleByZone(
            Form form, int[] faces, int each, Layout layout, LocalState state, Cancellation cancellation) {
        List<int[]> zones = byZone(faces);
        if (zones.size() == 1) {
            return sample(form.cells().get(0), faces, each, layout, state, cancellation);
        }
        double[] all = new double[each * faces.length];
        for (int zone = 0; zone < zones.size(); zone++) {
            int[] own = zones.get(zone);
            double[] ofZone = sample(form.cells().get(zone), own, each, layout, state, cancellation);
            for (int i = 0; i < own.length; i++) {
                System.arraycopy(ofZone, i * each, all, Arrays.binarySearch(faces, own[i]) * each, each);
            }
        }
        return all;
    }

    double[] sample(Kernel kernel, int[] faces, int each, Layout layout, LocalState state, Cancellation cancellation) {
        double[] samples = new double[each * faces.length];
        new Assembler(patch, Topology.NONE, layout, state, Sink.ofSamples(samples, each), cancellation)
                .run(kernel, faces);
        return samples;
    }
}
