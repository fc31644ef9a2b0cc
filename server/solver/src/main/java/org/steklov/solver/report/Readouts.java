package org.steklov.solver.report;

import java.util.Optional;
import java.util.stream.IntStream;
import org.steklov.problem.Line;
import org.steklov.problem.Problem;
import org.steklov.result.Section;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.work.Work;

/** The places at which a problem wants its fields read. Finding them checks them. */
public record Readouts(Probes probes, Optional<Line> line, Optional<Probes> alongLine) {
    public static Readouts of(Problem problem, Decomposition decomposition, Work work) {
        return new Readouts(
                new Probes(problem.probes(), decomposition, work),
                problem.line(),
                problem.line().map(line -> new Probes(line, decomposition, work)));
    }

    Optional<Section> section(Fields fields) {
        return alongLine.map(points -> new Section(
                line.orElseThrow(),
                IntStream.range(0, fields.layout().species())
                        .mapToObj(s -> points.read(fields, s))
                        .toList()));
    }
}
