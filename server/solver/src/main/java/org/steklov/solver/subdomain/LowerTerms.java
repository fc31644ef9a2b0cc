package org.steklov.solver.subdomain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.steklov.Cancellation;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.facet.InterfaceMatrices;
import org.steklov.solver.facet.Samples;
import org.steklov.solver.form.FacetSamples;
import org.steklov.solver.form.Form;
import org.steklov.solver.form.Kernel;
import org.steklov.solver.partition.Patch;

/** Samples a subdomain's terms on faces where they touch the interface: its fluxes, and the equations of the species that live there. */
record LowerTerms(
        List<Stratum> strata, Conditions conditions, Form samples, LocalState state, Cancellation cancellation) {
    List<InterfaceMatrices.Lower> list() {
        List<InterfaceMatrices.Lower> terms = new ArrayList<>();
        int each = new FacetSamples(requireNonNull(samples.coupling())).count();
        Stratum bulk = strata.get(0);
        for (int flux = 0; flux < samples.faces().size(); flux++) {
            Kernel kernel = samples.faces().get(flux);
            int[] faces = conditions.fluxFaces().get(flux);
            if (faces.length > 0 && bulk.takes(kernel) && !kernel.targets().isEmpty()) {
                terms.add(of(faces, each, bulk.sample(kernel, faces, each, conditions.layout(), state, cancellation)));
            }
        }
        int[] faces = conditions.sheet().faces();
        if (faces.length > 0) {
            int[] cells = IntStream.range(0, faces.length)
                    .map(cell -> Faces.of(cell, 0))
                    .toArray();
            terms.add(of(
                    faces,
                    each,
                    strata.get(1).sampleByZone(samples, cells, each, conditions.layout(), state, cancellation)));
        }
        return terms;
    }

    /** {@code values} has so many for each face. */
    private InterfaceMatrices.Lower of(int[] faces, int each, double[] values) {
        Patch patch = strata.get(0).patch();
        Element face = patch.element().face();
        int[] nodes = Faces.asCells(patch.element(), patch.cells(), faces);
        IntPredicate lies = i -> Arrays.stream(nodes, i * face.nodes(), (i + 1) * face.nodes())
                .allMatch(node -> node >= patch.interior());
        int[] lying = IntStream.range(0, faces.length).filter(lies).toArray();
        int[] ridges = IntStream.range(0, faces.length)
                .filter(lies.negate())
                .flatMap(i -> IntStream.range(0, face.corners())
                        .filter(corner -> Arrays.stream(face.faceNodes(corner))
                                .allMatch(node -> nodes[i * face.nodes() + node] >= patch.interior()))
                        .map(corner -> Faces.of(i, corner)))
                .toArray();
        return new InterfaceMatrices.Lower(
                new Samples(
                        new Patch(face, patch.points(), nodes, patch.interior(), ridges),
                        pick(values, each, Arrays.stream(ridges).map(Faces::cell))),
                new Samples(
                        new Patch(
                                patch.element(),
                                patch.points(),
                                patch.cells(),
                                patch.interior(),
                                Arrays.stream(lying).map(i -> faces[i]).toArray()),
                        pick(values, each, Arrays.stream(lying))));
    }

    private static double[] pick(double[] values, int each, IntStream faces) {
        return faces.boxed()
                .flatMapToDouble(face -> Arrays.stream(values, face * each, (face + 1) * each))
                .toArray();
    }
}
