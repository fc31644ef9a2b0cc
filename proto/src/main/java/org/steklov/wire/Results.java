package org.steklov.wire;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.steklov.problem.Line;
import org.steklov.result.Job;
import org.steklov.result.Progress;
import org.steklov.result.Report;
import org.steklov.result.Section;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;
import org.steklov.v1.Figure;
import org.steklov.v1.Seconds;

/** Results as messages, and back. */
public final class Results {
    /** Longer lists are cut, so that a message stays within a client's limit. */
    private static final int LONGEST_LIST = 10_000;

    private Results() {}

    public static org.steklov.v1.Progress encode(Progress progress) {
        return org.steklov.v1.Progress.newBuilder()
                .setPhase(progress.phase())
                .setLinearIterations(progress.linearIterations())
                .setNonlinearIterations(progress.nonlinearIterations())
                .setResidual(progress.residual())
                .setTime(progress.time())
                .setEnd(progress.end())
                .setStep(progress.step())
                .setSecondsLeft(progress.secondsLeft())
                .setWaitingFor(progress.waitingFor())
                .build();
    }

    public static Progress decode(org.steklov.v1.Progress progress) {
        return new Progress(
                progress.getPhase(),
                progress.getLinearIterations(),
                progress.getNonlinearIterations(),
                progress.getResidual(),
                progress.getTime(),
                progress.getEnd(),
                progress.getStep(),
                progress.getSecondsLeft(),
                progress.getWaitingFor());
    }

    static org.steklov.v1.Line.Builder encode(Line line) {
        var message = org.steklov.v1.Line.newBuilder().setPoints(line.points());
        message.getStartBuilder().addAllCoordinates(line.from());
        message.getEndBuilder().addAllCoordinates(line.to());
        return message;
    }

    static Line decode(org.steklov.v1.Line line) {
        return new Line(
                line.getStart().getCoordinatesList(),
                line.getEnd().getCoordinatesList(),
                line.hasPoints() ? line.getPoints() : Line.DEFAULT_POINTS);
    }

    static org.steklov.v1.Statistics encode(Statistics species) {
        var message = org.steklov.v1.Statistics.newBuilder()
                .setName(species.name())
                .setMin(species.min())
                .setMax(species.max())
                .setIntegral(species.integral())
                .setL2Norm(species.l2Norm())
                .addAllProbes(species.probes())
                .addAllInflow(encodeFigures(species.inflow()));
        species.l2Error().ifPresent(message::setL2Error);
        species.h1Error().ifPresent(message::setH1Error);
        species.meshError().ifPresent(message::setMeshError);
        return message.build();
    }

    public static Statistics decode(org.steklov.v1.Statistics species) {
        return new Statistics(
                species.getName(),
                species.getMin(),
                species.getMax(),
                species.getIntegral(),
                species.getL2Norm(),
                species.hasL2Error() ? OptionalDouble.of(species.getL2Error()) : OptionalDouble.empty(),
                species.hasH1Error() ? OptionalDouble.of(species.getH1Error()) : OptionalDouble.empty(),
                species.getProbesList(),
                species.hasMeshError() ? OptionalDouble.of(species.getMeshError()) : OptionalDouble.empty(),
                decodeFigures(species.getInflowList()));
    }

    static List<Figure> encodeFigures(Map<String, Double> figures) {
        return figures.entrySet().stream()
                .map(figure -> Figure.newBuilder()
                        .setName(figure.getKey())
                        .setValue(figure.getValue())
                        .build())
                .toList();
    }

    public static Map<String, Double> decodeFigures(List<Figure> figures) {
        Map<String, Double> byName = new LinkedHashMap<>();
        figures.forEach(figure -> byName.put(figure.getName(), figure.getValue()));
        return Collections.unmodifiableMap(byName);
    }

    static org.steklov.v1.Section.Builder encode(Section section) {
        var message = org.steklov.v1.Section.newBuilder().setLine(encode(section.line()));
        section.values().forEach(message::addAllValues);
        return message;
    }

    static Section decode(org.steklov.v1.Section section) {
        Line line = decode(section.getLine());
        int points = line.points();
        return new Section(
                line,
                IntStream.range(0, section.getValuesCount() / points)
                        .mapToObj(s -> List.copyOf(section.getValuesList().subList(s * points, (s + 1) * points)))
                        .toList());
    }

    public static org.steklov.v1.Summary encode(Summary summary) {
        Summary.Seconds seconds = summary.seconds();
        return org.steklov.v1.Summary.newBuilder()
                .setUnknowns(summary.unknowns())
                .setSubdomains(summary.subdomains())
                .setInterfaceUnknowns(summary.interfaceUnknowns())
                .setPreconditioner(summary.preconditioner())
                .setResidual(summary.residual())
                .setLinearIterations(summary.linearIterations())
                .setNonlinearIterations(summary.nonlinearIterations())
                .setTimeSteps(summary.timeSteps())
                .setEvaluations(summary.evaluations())
                .addAllIntegrals(encodeFigures(summary.integrals()))
                .setWorkers(summary.workers())
                .addAllResidualHistory(
                        summary.residualHistory().stream().limit(LONGEST_LIST).toList())
                .addAllWarnings(summary.warnings().stream().limit(LONGEST_LIST).toList())
                .setSeconds(Seconds.newBuilder()
                        .setTotal(seconds.total())
                        .setMesh(seconds.mesh())
                        .setPartition(seconds.partition())
                        .setAssemble(seconds.assemble())
                        .setFactor(seconds.factor())
                        .setIterate(seconds.iterate()))
                .addAllSpecies(summary.species().stream().map(Results::encode).toList())
                .build();
    }

    public static Summary decode(org.steklov.v1.Summary summary) {
        Seconds seconds = summary.getSeconds();
        return new Summary(
                summary.getUnknowns(),
                summary.getSubdomains(),
                summary.getInterfaceUnknowns(),
                summary.getPreconditioner(),
                summary.getResidual(),
                summary.getLinearIterations(),
                summary.getNonlinearIterations(),
                summary.getTimeSteps(),
                summary.getWorkers(),
                summary.getResidualHistoryList(),
                List.copyOf(summary.getWarningsList()),
                new Summary.Seconds(
                        seconds.getTotal(),
                        seconds.getMesh(),
                        seconds.getPartition(),
                        seconds.getAssemble(),
                        seconds.getFactor(),
                        seconds.getIterate()),
                summary.getSpeciesList().stream().map(Results::decode).toList(),
                summary.getEvaluations(),
                decodeFigures(summary.getIntegralsList()));
    }

    public static org.steklov.v1.Report encode(Report report) {
        return org.steklov.v1.Report.newBuilder()
                .setDimension(report.dimension())
                .setNodes(report.nodes())
                .setCells(report.cells())
                .setUnknowns(report.unknowns())
                .setSubdomains(report.subdomains())
                .setLinear(report.linear())
                .setMemoryBytes(report.memoryBytes())
                .addAllRegions(encodeParts(report.regions()))
                .addAllBoundaries(encodeParts(report.boundaries()))
                .addAllWarnings(report.warnings())
                .build();
    }

    public static Report decode(org.steklov.v1.Report report) {
        return new Report(
                report.getDimension(),
                report.getNodes(),
                report.getCells(),
                report.getUnknowns(),
                report.getSubdomains(),
                report.getLinear(),
                report.getMemoryBytes(),
                decodeParts(report.getRegionsList()),
                decodeParts(report.getBoundariesList()),
                List.copyOf(report.getWarningsList()));
    }

    public static Job decode(org.steklov.v1.Job job) {
        return new Job(
                job.getId(),
                job.getName(),
                Job.State.valueOf(job.getState().name()),
                Instant.ofEpochMilli(job.getSubmitted()),
                job.hasProgress() ? Optional.of(decode(job.getProgress())) : Optional.empty(),
                job.hasFailure() ? Optional.of(Failures.decode(job.getFailure())) : Optional.empty());
    }

    private static List<org.steklov.v1.Report.Part> encodeParts(List<Report.Part> parts) {
        return parts.stream()
                .limit(LONGEST_LIST)
                .map(part -> org.steklov.v1.Report.Part.newBuilder()
                        .setName(part.name())
                        .setNumber(part.number())
                        .setElements(part.elements())
                        .build())
                .toList();
    }

    private static List<Report.Part> decodeParts(List<org.steklov.v1.Report.Part> parts) {
        return parts.stream()
                .map(part -> new Report.Part(part.getName(), part.getNumber(), part.getElements()))
                .toList();
    }
}
