package org.steklov.wire;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steklov.Limit;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Between;
import org.steklov.problem.Coefficient;
import org.steklov.problem.DataFile;
import org.steklov.problem.Integral;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.PointSource;
import org.steklov.problem.Problem;
import org.steklov.problem.Reaction;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.Species;
import org.steklov.problem.TimeSpan;
import org.steklov.v1.CrossDiffusion;
import org.steklov.v1.Data;
import org.steklov.v1.DataChunk;
import org.steklov.v1.Definition;
import org.steklov.v1.MeshArrays;
import org.steklov.v1.SolveRequest;
import org.steklov.v1.Time;

/** Reads a problem from a stream of requests, which may hold anything. */
public final class ProblemDecoder {
    private ProblemDecoder() {}

    public static Problem decode(List<SolveRequest> requests) {
        if (requests.isEmpty() || !requests.get(0).hasStart()) {
            throw SteklovException.badInput("", "the first message of a request must be a Start");
        }
        var problem = requests.get(0).getStart().getProblem();
        Limit.PROBLEM_BYTES.check(
                "", problem.toBuilder().clearMesh().clearData().build().getSerializedSize() / 2.0);
        Versions.refuseUnknownFields(problem);
        var mesh = problem.getMesh();
        Map<Boolean, List<SolveRequest>> chunks = requests.stream()
                .skip(1)
                .filter(request -> !request.equals(Versions.GUARD))
                .collect(Collectors.partitioningBy(SolveRequest::hasDataChunk));
        return new Problem(
                new MeshSpec(
                        source(mesh, requireNonNull(chunks.get(false))),
                        mesh.getRefine(),
                        mesh.hasOrder() ? mesh.getOrder() : 1,
                        choice("mesh.symmetry", MeshSpec.Symmetry.class, mesh.getSymmetry()),
                        mesh.getPeriodicList(),
                        mesh.getKeep()),
                definitions("constants", problem.getConstantsList()),
                problem.getSpeciesList().stream().map(ProblemDecoder::species).toList(),
                problem.hasTime() ? Optional.of(time(problem.getTime())) : Optional.empty(),
                solver(problem.getSolver()),
                problem.getProbesList().stream()
                        .map(org.steklov.v1.Point::getCoordinatesList)
                        .toList(),
                definitions("definitions", problem.getDefinitionsList()),
                List.copyOf(byName(
                                "reactions",
                                problem.getReactionsList(),
                                org.steklov.v1.Reaction::getName,
                                ProblemDecoder::reaction)
                        .values()),
                data(problem.getDataList(), requireNonNull(chunks.get(true))),
                definitions("regions", problem.getRegionsList()),
                definitions("boundaries", problem.getBoundariesList()),
                byName(
                        "boundaries",
                        problem.getInnerBoundariesList(),
                        org.steklov.v1.InnerBoundary::getName,
                        inner -> new Between(inner.getOne(), inner.getOther())),
                byName(
                        "output.integrals",
                        problem.getIntegralsList(),
                        org.steklov.v1.Integral::getName,
                        integral -> new Integral(integral.getExpression(), integral.getOver())),
                problem.hasLine() ? Optional.of(Results.decode(problem.getLine())) : Optional.empty());
    }

    private static Map<String, DataFile> data(List<Data> files, List<SolveRequest> chunks) {
        Map<String, ByteString> contents = byName("data", files, Data::getName, Data::getContent);
        for (SolveRequest request : chunks) {
            DataChunk chunk = request.getDataChunk();
            if (contents.computeIfPresent(chunk.getName(), (name, start) -> start.concat(chunk.getContent())) == null) {
                throw SteklovException.badInput(
                        "data", "a chunk names " + Text.quote(chunk.getName()) + ", which the Start does not have");
            }
            Limit.DATA_BYTES.check(
                    "data", requireNonNull(contents.get(chunk.getName())).size());
        }
        return byName(
                "data",
                files,
                Data::getName,
                file -> new DataFile(
                        file.getFile(),
                        requireNonNull(contents.get(file.getName())).toByteArray(),
                        file.getX(),
                        file.getY(),
                        file.getDecimal(),
                        file.getLowerList(),
                        file.getUpperList(),
                        file.getField()));
    }

    private static Reaction reaction(org.steklov.v1.Reaction reaction) {
        String key = "reactions." + reaction.getName() + ".";
        return new Reaction(
                reaction.getName(),
                reaction.getEquation(),
                coefficient(key + "forward", reaction.getForwardList()),
                coefficient(key + "backward", reaction.getBackwardList()),
                coefficient(key + "rate", reaction.getRateList()),
                coefficient(key + "equilibrium", reaction.getEquilibriumList()),
                reaction.getRegionList());
    }

    private static MeshSpec.Source source(org.steklov.v1.Mesh mesh, List<SolveRequest> chunks) {
        if (!chunks.stream()
                .allMatch(chunk ->
                        (mesh.hasGmsh() && chunk.hasGmshChunk()) || (mesh.hasArrays() && chunk.hasArraysChunk()))) {
            throw SteklovException.badInput(
                    "mesh", "after the Start, only chunks of its kind of mesh and of its data may follow");
        }
        return switch (mesh.getSourceCase()) {
            case BLOCK ->
                new MeshSpec.Block(
                        mesh.getBlock().getLowerList(),
                        mesh.getBlock().getUpperList(),
                        mesh.getBlock().getCellsList(),
                        mesh.getBlock().getGradingList());
            case INTERVAL ->
                new MeshSpec.Interval(
                        mesh.getInterval().getPointsList(),
                        mesh.getInterval().getCellsList(),
                        mesh.getInterval().getGradingList());
            case BALL ->
                new MeshSpec.Ball(mesh.getBall().getRadius(), mesh.getBall().getRings());
            case DISC ->
                new MeshSpec.Disc(mesh.getDisc().getRadius(), mesh.getDisc().getRings());
            case GMSH -> {
                List<ByteString> parts = Stream.concat(
                                Stream.of(mesh.getGmsh().getContent()),
                                chunks.stream().map(SolveRequest::getGmshChunk))
                        .toList();
                Limit.MESH_BYTES.check(
                        "mesh.file",
                        parts.stream().mapToDouble(ByteString::size).sum());
                yield new MeshSpec.Gmsh(
                        mesh.getGmsh().getName(), ByteString.copyFrom(parts).toByteArray());
            }
            case ARRAYS ->
                new MeshSpec.Explicit(arrays(Stream.concat(
                                Stream.of(mesh.getArrays()), chunks.stream().map(SolveRequest::getArraysChunk))
                        .toList()));
            case SOURCE_NOT_SET -> throw SteklovException.badInput("mesh", "the problem has no mesh");
        };
    }

    static Mesh arrays(List<MeshArrays> chunks) {
        int dimension = chunks.get(0).getDimension();
        return new Mesh(
                dimension,
                chunks.stream()
                        .flatMap(chunk -> chunk.getPointsList().stream())
                        .mapToDouble(x -> x)
                        .toArray(),
                chunks.stream()
                        .flatMap(chunk -> chunk.getCellsList().stream())
                        .mapToInt(i -> i)
                        .toArray(),
                groups(
                        chunks.stream()
                                .flatMap(chunk -> chunk.getRegionsList().stream())
                                .toList(),
                        dimension),
                groups(
                        chunks.stream()
                                .flatMap(chunk -> chunk.getBoundariesList().stream())
                                .toList(),
                        dimension - 1),
                chunks.get(0).getHeight(),
                chunks.get(0).getAxes() == 0 ? dimension : chunks.get(0).getAxes());
    }

    private static List<Group> groups(List<org.steklov.v1.Group> parts, int usualDimension) {
        List<Group> groups = new ArrayList<>();
        for (int from = 0, to; from < parts.size(); from = to) {
            to = from + 1;
            while (to < parts.size() && parts.get(to).getContinued()) {
                to++;
            }
            var first = parts.get(from);
            int[] members = parts.subList(from, to).stream()
                    .flatMap(part -> part.getMembersList().stream())
                    .mapToInt(i -> i)
                    .toArray();
            groups.add(new Group(
                    first.getName(),
                    first.getNumber(),
                    first.hasDimension() ? first.getDimension() : usualDimension,
                    members));
        }
        return groups;
    }

    private static Map<String, String> definitions(String key, List<Definition> definitions) {
        return byName(key, definitions, Definition::getName, Definition::getExpression);
    }

    private static Coefficient coefficient(String key, List<org.steklov.v1.Coefficient> entries) {
        if (entries.stream().anyMatch(entry -> entry.getExpressionsCount() == 0)) {
            throw SteklovException.badInput(key, "a coefficient has no expressions");
        }
        return new Coefficient(byName(
                key, entries, org.steklov.v1.Coefficient::getRegion, entry -> List.copyOf(entry.getExpressionsList())));
    }

    private static <E, V> Map<String, V> byName(
            String key, List<E> entries, Function<E, String> name, Function<E, V> value) {
        Map<String, V> map = new LinkedHashMap<>();
        for (E entry : entries) {
            if (map.put(name.apply(entry), value.apply(entry)) != null) {
                throw SteklovException.badInput(key, Text.quote(name.apply(entry)) + " is given twice");
            }
        }
        return map;
    }

    private static Species species(org.steklov.v1.Species species) {
        String key = "species." + species.getName() + ".";
        return new Species(
                species.getName(),
                coefficient(key + "diffusion", species.getDiffusionList()),
                coefficient(key + "velocity", species.getVelocityList()),
                coefficient(key + "source", species.getSourceList()),
                coefficient(key + "initial", species.getInitialList()),
                coefficient(key + "exact", species.getExactList()),
                definitions(key + "dirichlet", species.getDirichletList()),
                definitions(key + "flux", species.getFluxList()),
                coefficient(key + "storage", species.getStorageList()),
                byName(
                        key + "cross_diffusion",
                        species.getCrossDiffusionList(),
                        CrossDiffusion::getSpecies,
                        cross -> coefficient(key + "cross_diffusion", cross.getCoefficientList())),
                coefficient(key + "drift", species.getDriftList()),
                species.getOutflowList(),
                species.getPointsList().stream()
                        .map(point -> new PointSource(point.getAt().getCoordinatesList(), point.getRate()))
                        .toList(),
                species.getRegionList());
    }

    private static TimeSpan time(Time time) {
        return new TimeSpan(
                time.getEnd(),
                choice("time.scheme", TimeSpan.Scheme.class, time.getScheme()),
                time.hasStep() ? OptionalDouble.of(time.getStep()) : OptionalDouble.empty(),
                time.hasTolerance() ? time.getTolerance() : TimeSpan.DEFAULT_TOLERANCE,
                time.hasFrames() ? time.getFrames() : TimeSpan.DEFAULT_FRAMES,
                time.getThenSteady(),
                time.getTimesList());
    }

    private static SolverOptions solver(org.steklov.v1.SolverOptions solver) {
        SolverOptions usual = SolverOptions.DEFAULTS;
        return new SolverOptions(
                solver.hasTolerance() ? solver.getTolerance() : usual.tolerance(),
                solver.hasMaxIterations() ? solver.getMaxIterations() : usual.maxIterations(),
                List.copyOf(solver.getSubdomainsList()),
                choice("solver.preconditioner", SolverOptions.Preconditioning.class, solver.getPreconditioner()),
                solver.hasExponent() ? solver.getExponent() : usual.exponent(),
                solver.hasLanczosVectors() ? solver.getLanczosVectors() : usual.lanczosVectors(),
                choice("solver.nonlinear", SolverOptions.Nonlinear.class, solver.getNonlinear()),
                solver.hasDamping() ? OptionalDouble.of(solver.getDamping()) : OptionalDouble.empty(),
                choice("solver.stabilization", SolverOptions.Stabilization.class, solver.getStabilization()),
                choice("solver.mass", SolverOptions.Mass.class, solver.getMass()));
    }

    private static <E extends Enum<E>> E choice(String key, Class<E> type, Enum<?> given) {
        if (given.name().equals("UNRECOGNIZED")) {
            throw SteklovException.badInput(key, "this server does not know that choice");
        }
        return Enum.valueOf(type, given.name().replaceFirst("^(STABILIZATION|MASS)_", ""));
    }
}
