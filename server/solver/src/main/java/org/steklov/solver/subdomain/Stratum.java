package org.steklov.solver.subdomain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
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
    private final Supplier<Topology> source;
    private final List<int[]> cellsByZone;
    private @Nullable Topology topology;

    /** {@code zoneOf} is empty if all the cells are in the first zone. */
    Stratum(Patch patch, int[] zoneOf, Supplier<Topology> topology) {
        this.patch = patch;
        this.zoneOf = zoneOf;
        source = topology;
        int[] cells = new int[patch.cellCount()];
        Arrays.setAll(cells, cell -> Faces.of(cell, 0));
        cellsByZone = byZone(cells);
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

    private Assembler assembler(Layout layout, LocalState state, Sink sink, Cancellation cancellation) {
        if (topology == null) {
            topology = source.get();
        }
        return new Assembler(patch, topology, layout, state, sink, cancellation);
    }

    /** Runs those of a form's kernels that are for its cells and their faces. */
    void integrate(Form form, Conditions conditions, LocalState state, Sink sink, Cancellation cancellation) {
        if (patch.cellCount() == 0) {
            return;
        }
        Assembler assembler = assembler(conditions.layout(), state, sink, cancellation);
        for (int zone = 0; zone < cellsByZone.size(); zone++) {
            assembler.run(form.cells().get(zone), cellsByZone.get(zone));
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
        assembler(layout, state, Sink.ofSamples(samples, each), cancellation).run(kernel, faces);
        return samples;
    }
}
