package org.steklov.wire;

import com.google.protobuf.Message;
import java.util.List;
import java.util.stream.Stream;
import org.steklov.SteklovException;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.Problem;
import org.steklov.problem.Species;
import org.steklov.v1.SolveRequest;

/** Protocol Buffers drop a field that they do not know. A server that did so with a term would solve another equation. */
final class Versions {
    /** Follows a Start that the first release would misread. That release refuses it, and later ones pass over it. */
    static final SolveRequest GUARD = SolveRequest.getDefaultInstance();

    private Versions() {}

    static boolean needsGuard(Problem problem) {
        MeshSpec mesh = problem.mesh();
        Problem first = new Problem(
                new MeshSpec(mesh.source(), mesh.refine(), mesh.order()),
                problem.constants(),
                problem.species().stream()
                        .map(one -> new Species(
                                one.name(),
                                one.diffusion(),
                                one.velocity(),
                                one.source(),
                                one.initial(),
                                one.exact(),
                                one.dirichlet(),
                                one.flux()))
                        .toList(),
                problem.time().filter(span -> span.times().isEmpty()),
                problem.solver(),
                problem.probes());
        return !first.equals(problem)
                || (mesh.source() instanceof MeshSpec.Block block
                        && !block.grading().isEmpty())
                || (mesh.source() instanceof MeshSpec.Explicit explicit
                        && explicit.mesh().isCurved());
    }

    static void refuseUnknownFields(org.steklov.v1.Problem problem) {
        refuseUnknownFields(Stream.<List<? extends Message>>of(
                        List.of(problem, problem.getMesh(), problem.getTime(), problem.getSolver()),
                        problem.getSpeciesList(),
                        problem.getReactionsList(),
                        problem.getDataList(),
                        problem.getIntegralsList(),
                        problem.getInnerBoundariesList())
                .flatMap(List::stream));
    }

    static void refuseUnknownFields(Stream<? extends Message> messages) {
        if (messages.anyMatch(message -> message.getUnknownFields().getSerializedSize() > 0)) {
            throw SteklovException.badInput(
                    "", "the problem has a field that this server does not know; upgrade the server");
        }
    }
}
