package org.steklov.solver.report;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.assembly.Assembler;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.assembly.Sink;
import org.steklov.solver.assembly.Topology;
import org.steklov.solver.form.Kernel;
import org.steklov.solver.model.Terrain;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.partition.Space;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.Vector;

/** Runs kernels here, on a few of the mesh's cells or faces, at one state. Nodes have the mesh's own numbers. */
final class WholeMesh {
    /** In entries of a vector, roughly. */
    private static final int WORK_OF_A_FACE = 16;

    private final Terrain terrain;
    private final Layout layout;
    private final Domain domain;
    private final Snapshot at;

    /** Made when it is first needed, which a closed system never comes to. */
    private @Nullable LocalState state;

    WholeMesh(Domain domain, Terrain terrain, Snapshot at) {
        this.terrain = terrain;
        this.domain = domain;
        this.at = at;
        Space space = domain.decomposition().space();

        layout = new Layout(space.nodeCount(), domain.species());
    }

    private LocalState state() {
        if (state == null) {
            Vector rates = at.state().rates();
            state = new LocalState(
                    at.state().time(), inMeshOrder(at.values()), rates == null ? null : inMeshOrder(rates.fetch()), 0);
        }
        return state;
    }

    private double[] inMeshOrder(Fields whole) {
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
        LocalState whole = state();
        domain.work().forRanges(faces.length, WORK_OF_A_FACE, (from, to) -> {
            double[] part = new double[(to - from) * each];
            run(kernel, Arrays.copyOfRange(faces, from, to), whole, Sink.ofSamples(part, each));
            System.arraycopy(part, 0, samples, from * each, part.length);
        });
        return samples;
    }

    private void run(Kernel kernel, int[] faces, LocalState whole, Sink sink) {
        Space space = terrain.cells(
                        kernel.dimension() < domain.decomposition().space().dimension())
                .space();
        Patch patch = new Patch(space.element(), space.points(), space.cells(), space.nodeCount(), new int[0]);
        new Assembler(patch, Topology.NONE, layout, whole, sink, domain.work().cancellation()).run(kernel, faces);
    }
}
