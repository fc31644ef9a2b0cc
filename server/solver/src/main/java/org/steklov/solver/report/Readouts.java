package org.steklov.solver.report;

import java.util.Optional;
import java.util.stream.IntStream;
import org.steklov.problem.Line;
import org.steklov.problem.Problem;
import org.steklov.result.Section;
import org.steklov.solver.model.Terrain;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.work.Work;

/** The places at which a problem wants its fields read. Finding them checks them. */
public record Readouts(Probes probes, Optional<Line> line, Optional<Probes> alongLine) {
    public static Readouts of(Problem problem, Terrain terrain, Work work) {
        return new Readouts(
                Probes.at(problem.probes(), terrain, work),
                problem.line(),
                problem.line().map(line -> Probes.along(line, terrain, work)));
    }

    Optional<Section> section(Fields fields, int species) {
        return alongLine.map(points -> new Section(
                line.orElseThrow(),
                IntStream.range(0, species)
                        .mapToObj(s -> points.read(fields, s))
                        .toList()));
    }
}
