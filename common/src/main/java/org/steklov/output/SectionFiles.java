package org.steklov.output;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.Text;
import org.steklov.expr.Scope;
import org.steklov.output.Folder.Content;
import org.steklov.problem.Line;
import org.steklov.result.Section;

/** Writes the result along a problem's line, as a table and a chart. */
final class SectionFiles {
    private SectionFiles() {}

    static void write(Section section, List<String> species, double time, Folder folder) throws IOException {
        Line line = section.line();
        int axes = line.from().size();
        List<double[]> coordinates = IntStream.range(0, axes)
                .mapToObj(axis -> IntStream.range(0, line.points())
                        .mapToDouble(i -> line.point(i).get(axis))
                        .toArray())
                .toList();
        double length = IntStream.range(0, axes)
                .mapToDouble(axis -> line.to().get(axis) - line.from().get(axis))
                .reduce(0, Math::hypot);
        double[] distances = IntStream.range(0, line.points())
                .mapToDouble(i -> length * i / (line.points() - 1))
                .toArray();
        List<double[]> values = section.values().stream()
                .map(one -> one.stream().mapToDouble(value -> value).toArray())
                .toList();
        List<String> headings = Stream.of(List.of("distance"), Scope.COORDINATES.subList(0, axes), species)
                .flatMap(List::stream)
                .toList();
        folder.write(
                Content.LINE,
                "csv",
                out -> Csv.write(
                        headings,
                        Stream.of(List.of(distances), coordinates, values)
                                .flatMap(List::stream)
                                .toList(),
                        out));
        String caption = "from " + text(line.from()) + " to " + text(line.to());
        folder.draw(
                Content.LINE,
                Chart.draw(
                        new Axis("distance", 0, length),
                        IntStream.range(0, species.size())
                                .mapToObj(s -> Chart.Graph.of(
                                        Panel.title(species.get(s), caption, time),
                                        species.get(s),
                                        List.of(new Chart.Curve("", distances, values.get(s)))))
                                .toList()));
    }

    private static String text(List<Double> point) {
        return Text.point(point.stream().mapToDouble(x -> x).toArray());
    }
}
