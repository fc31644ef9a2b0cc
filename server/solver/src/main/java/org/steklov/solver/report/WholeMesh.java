package org.steklov.solver.report;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.assembly.Assembler;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.assembly.Readings;
import org.steklov.solver.assembly.Sink;
import org.steklov.solver.assembly.Topology;
import org.steklov.solver.form.Form;
import org.steklov.solver.form.Kernel;
import org.steklov.solver.model.Terrain;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.partition.Space;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** Runs kernels here, on a few of the mesh's cells or faces, at one state. Nodes have the mesh's own numbers. */
final class WholeMesh {
    private final Terrain terrain;
    private final Layout layout;
    private final Domain domain;
    private final State at;

    /** Made when it is first needed, which a closed system never comes to. */
    private @Nullable LocalState state;

    WholeMesh(Domain domain, Terrain terrain, State at) {
        this.terrain = terrain;
        this.domain = domain;
        this.at = at;
        Space space = domain.decomposition().space();

        layout = new Layout(space.nodeCount(), domain.species());
    }

    private LocalState state() {
        if (state == null) {
            Vector rates = at.rates();
            state = new LocalState(at.time(), inMeshOrder(at.values()), rates == null ? null : inMeshOrder(rates), 0);
        }
        return state;
    }

    private double[] inMeshOrder(Vector vector) {
        Fields whole = vector.fetch();
        Fields ordered = new Fields(layout);
        domain.work().forRanges(layout.nodes(), (from, to) -> {
            for (int node = from; node < to; node++) {
                for (int s = 0; s < layout.species(); s++) {
                    ordered.set(node, s, whole.at(domain.decomposition().position(node), s));
                }
            }
        });
        return ordered.values();
    }

    /** So many samples for each face. */
    double[] sample(Kernel kernel, int[] faces, int each) {
        double[] samples = new double[faces.length * each];
        run(kernel, faces, Sink.ofSamples(samples, each));
        return samples;
    }

    /** A form's vector from some cells of each zone, and from all of each flux condition's faces. */
    Fields vector(Form form, List<int[]> cells, List<int[]> faces) {
        Fields vector = new Fields(layout);
        Sink sink = Sink.ofIntegrals(vector.values(), null, Readings.blank(form.totals(), form.watches()));
        IntStream.range(0, cells.size()).forEach(zone -> run(form.cells().get(zone), cells.get(zone), sink));
        IntStream.range(0, faces.size()).forEach(flux -> run(form.faces().get(flux), faces.get(flux), sink));
        return vector;
    }

    private void run(Kernel kernel, int[] faces, Sink sink) {
        Space space = terrain.cells(
                        kernel.dimension() < domain.decomposition().space().dimension())
                .space();
        Patch patch = new Patch(space.element(), space.points(), space.cells(), space.nodeCount(), new int[0]);
        new Assembler(patch, Topology.NONE, layout, state(), sink, domain.work().cancellation()).run(kernel, faces);
    }
}
