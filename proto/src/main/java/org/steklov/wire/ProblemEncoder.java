package org.steklov.wire;

import com.google.protobuf.ByteString;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Coefficient;
import org.steklov.problem.DataFile;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.Problem;
import org.steklov.problem.Reaction;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.Species;
import org.steklov.problem.TimeSpan;
import org.steklov.v1.Data;
import org.steklov.v1.DataChunk;
import org.steklov.v1.Definition;
import org.steklov.v1.MeshArrays;
import org.steklov.v1.Point;
import org.steklov.v1.SolveRequest;
import org.steklov.v1.Start;
import org.steklov.v1.Time;

/** Writes a problem as a stream of requests. */
public final class ProblemEncoder {
    private static final int CHUNK_BYTES = 1 << 20;

    private ProblemEncoder() {}

    public static void encode(Problem problem, boolean fields, String name, Consumer<SolveRequest> out) {
        var message = org.steklov.v1.Problem.newBuilder()
                .setMesh(mesh(problem.mesh()))
                .addAllConstants(definitions(problem.constants()))
                .addAllSpecies(
                        problem.species().stream().map(ProblemEncoder::species).toList())
                .setSolver(solver(problem.solver()))
                .addAllDefinitions(definitions(problem.definitions()))
                .addAllReactions(problem.reactions().stream()
                        .map(ProblemEncoder::reaction)
                        .toList())
                .addAllRegions(definitions(problem.regions()))
                .addAllBoundaries(definitions(problem.boundaries()));
        problem.innerBoundaries()
                .forEach((label, between) -> message.addInnerBoundariesBuilder()
                        .setName(label)
                        .setOne(between.one())
                        .setOther(between.other()));
        problem.data().forEach((label, file) -> message.addData(data(label, file)));
        problem.integrals()
                .forEach((label, integral) -> message.addIntegralsBuilder()
                        .setName(label)
                        .setExpression(integral.of())
                        .setOver(integral.over()));
        problem.line().ifPresent(line -> message.setLine(Results.encode(line)));
        problem.time().ifPresent(time -> message.setTime(time(time)));
        problem.probes().forEach(point -> message.addProbes(Point.newBuilder().addAllCoordinates(point)));
        out.accept(SolveRequest.newBuilder()
                .setStart(
                        Start.newBuilder().setProblem(message).setFields(fields).setName(name))
                .build());
        if (Versions.needsGuard(problem)) {
            out.accept(Versions.GUARD);
        }
        if (problem.mesh().source() instanceof MeshSpec.Gmsh gmsh) {
            inChunks(
                    gmsh.content(),
                    chunk -> out.accept(
                            SolveRequest.newBuilder().setGmshChunk(chunk).build()));
        } else if (problem.mesh().source() instanceof MeshSpec.Explicit explicit) {
            arrays(
                    explicit.mesh(),
                    chunk -> out.accept(
                            SolveRequest.newBuilder().setArraysChunk(chunk).build()));
        }
        problem.data()
                .forEach((label, file) -> inChunks(
                        file.content(),
                        chunk -> out.accept(SolveRequest.newBuilder()
                                .setDataChunk(
                                        DataChunk.newBuilder().setName(label).setContent(chunk))
                                .build())));
    }

    private static void inChunks(byte[] content, Consumer<ByteString> out) {
        for (int at = 0; at < content.length; at += CHUNK_BYTES) {
            out.accept(ByteString.copyFrom(content, at, Math.min(CHUNK_BYTES, content.length - at)));
        }
    }

    /** Without its content. */
    private static Data.Builder data(String name, DataFile file) {
        return Data.newBuilder()
                .setName(name)
                .setFile(file.file())
                .setX(file.x())
                .setY(file.y())
                .setDecimal(file.decimal())
                .addAllLower(file.from())
                .addAllUpper(file.to())
                .setField(file.field());
    }

    private static org.steklov.v1.Reaction reaction(Reaction reaction) {
        return org.steklov.v1.Reaction.newBuilder()
                .setName(reaction.name())
                .setEquation(reaction.equation())
                .addAllForward(coefficient(reaction.forward()))
                .addAllBackward(coefficient(reaction.backward()))
                .addAllRate(coefficient(reaction.rate()))
                .addAllEquilibrium(coefficient(reaction.equilibrium()))
                .addAllRegion(reaction.region())
                .build();
    }

    private static org.steklov.v1.Mesh.Builder mesh(MeshSpec spec) {
        var mesh = org.steklov.v1.Mesh.newBuilder()
                .setRefine(spec.refine())
                .setOrder(spec.order())
                .setSymmetry(
                        org.steklov.v1.Mesh.Symmetry.valueOf(spec.symmetry().name()))
                .addAllPeriodic(spec.periodic())
                .setKeep(spec.keep());
        if (spec.source() instanceof MeshSpec.Block block) {
            mesh.getBlockBuilder()
                    .addAllLower(block.from())
                    .addAllUpper(block.to())
                    .addAllCells(block.cells())
                    .addAllGrading(block.grading());
        } else if (spec.source() instanceof MeshSpec.Interval interval) {
            mesh.getIntervalBuilder()
                    .addAllPoints(interval.points())
                    .addAllCells(interval.cells())
                    .addAllGrading(interval.grading());
        } else if (spec.source() instanceof MeshSpec.Ball ball) {
            mesh.getBallBuilder().setRadius(ball.radius()).setRings(ball.rings());
        } else if (spec.source() instanceof MeshSpec.Disc disc) {
            mesh.getDiscBuilder().setRadius(disc.radius()).setRings(disc.rings());
        } else if (spec.source() instanceof MeshSpec.Gmsh gmsh) {
            mesh.getGmshBuilder().setName(gmsh.name());
        } else if (spec.source() instanceof MeshSpec.Explicit explicit) {
            mesh.getArraysBuilder()
                    .setDimension(explicit.mesh().dimension())
                    .setHeight(explicit.mesh().height())
                    .setAxes(explicit.mesh().axes());
        }
        return mesh;
    }

    private static void arrays(Mesh mesh, Consumer<MeshArrays.Builder> out) {
        Chunks.of(
                mesh.points(),
                MeshArrays::newBuilder,
                MeshArrays.Builder::addPoints,
                (chunk, from) -> out.accept(chunk));
        Chunks.of(
                mesh.cells(), MeshArrays::newBuilder, MeshArrays.Builder::addCells, (chunk, from) -> out.accept(chunk));
        mesh.regions()
                .forEach(region -> group(
                        region, chunk -> out.accept(MeshArrays.newBuilder().addRegions(chunk))));
        mesh.boundaries()
                .forEach(boundary -> group(
                        boundary, chunk -> out.accept(MeshArrays.newBuilder().addBoundaries(chunk))));
    }

    private static void group(Group group, Consumer<org.steklov.v1.Group.Builder> out) {
        out.accept(org.steklov.v1.Group.newBuilder()
                .setName(group.name())
                .setNumber(group.number())
                .setDimension(group.dimension()));
        Chunks.of(
                group.members(),
                org.steklov.v1.Group::newBuilder,
                org.steklov.v1.Group.Builder::addMembers,
                (chunk, from) -> out.accept(chunk.setContinued(true)));
    }

    private static List<Definition> definitions(Map<String, String> byName) {
        return byName.entrySet().stream()
                .map(entry -> Definition.newBuilder()
                        .setName(entry.getKey())
                        .setExpression(entry.getValue())
                        .build())
                .toList();
    }

    private static List<org.steklov.v1.Coefficient> coefficient(Coefficient coefficient) {
        return coefficient.byRegion().entrySet().stream()
                .map(entry -> org.steklov.v1.Coefficient.newBuilder()
                        .setRegion(entry.getKey())
                        .addAllExpressions(entry.getValue())
                        .build())
                .toList();
    }

    private static org.steklov.v1.Species species(Species species) {
        var message = org.steklov.v1.Species.newBuilder()
                .setName(species.name())
                .addAllDiffusion(coefficient(species.diffusion()))
                .addAllVelocity(coefficient(species.velocity()))
                .addAllSource(coefficient(species.source()))
                .addAllInitial(coefficient(species.initial()))
                .addAllExact(coefficient(species.exact()))
                .addAllDirichlet(definitions(species.dirichlet()))
                .addAllFlux(definitions(species.flux()))
                .addAllStorage(coefficient(species.storage()))
                .addAllDrift(coefficient(species.drift()))
                .addAllOutflow(species.outflow())
                .addAllRegion(species.region());
        species.crossDiffusion()
                .forEach((other, value) ->
                        message.addCrossDiffusionBuilder().setSpecies(other).addAllCoefficient(coefficient(value)));
        species.points()
                .forEach(point -> message.addPointsBuilder()
                        .setAt(Point.newBuilder().addAllCoordinates(point.at()))
                        .setRate(point.rate()));
        return message.build();
    }

    private static Time.Builder time(TimeSpan span) {
        Time.Builder time = Time.newBuilder()
                .setEnd(span.end())
                .setScheme(Time.Scheme.valueOf(span.scheme().name()))
                .setTolerance(span.tolerance())
                .setFrames(span.frames())
                .setThenSteady(span.thenSteady())
                .addAllTimes(span.times());
        span.step().ifPresent(time::setStep);
        return time;
    }

    private static org.steklov.v1.SolverOptions.Builder solver(SolverOptions options) {
        var solver = org.steklov.v1.SolverOptions.newBuilder()
                .setTolerance(options.tolerance())
                .setMaxIterations(options.maxIterations())
                .addAllSubdomains(options.subdomains())
                .setPreconditioner(org.steklov.v1.SolverOptions.Preconditioner.valueOf(
                        options.preconditioner().name()))
                .setExponent(options.exponent())
                .setLanczosVectors(options.lanczosVectors())
                .setNonlinear(org.steklov.v1.SolverOptions.Nonlinear.valueOf(
                        options.nonlinear().name()))
                .setStabilization(org.steklov.v1.SolverOptions.Stabilization.valueOf(
                        "STABILIZATION_" + options.stabilization().name()))
                .setMass(org.steklov.v1.SolverOptions.Mass.valueOf(
                        "MASS_" + options.mass().name()));
        options.damping().ifPresent(solver::setDamping);
        return solver;
    }
}
