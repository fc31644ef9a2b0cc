package org.steklov.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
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
                        sideBySide(values).stream()
                                .map(group -> {
                                    String names =
                                            group.stream().map(species::get).collect(Collectors.joining(", "));
                                    return Chart.Graph.of(
                                            Panel.title(group.size() == 1 ? names : "", caption, time),
                                            group.size() == 1 ? names : "",
                                            group.stream()
                                                    .map(s -> new Chart.Curve(
                                                            group.size() == 1 ? "" : species.get(s),
                                                            distances,
                                                            values.get(s)))
                                                    .toList());
                                })
                                .toList()));
    }

    /** Species that take turns along the line, as in the layers of a wall, share a graph. One that it never meets has none. */
    private static List<List<Integer>> sideBySide(List<double[]> values) {
        List<List<Integer>> groups = new ArrayList<>();
        for (int s = 0; s < values.size(); s++) {
            double[] own = values.get(s);
            if (!Arrays.stream(own).allMatch(Double::isNaN)) {
                Optional<List<Integer>> free = groups.stream()
                        .filter(group -> group.stream().noneMatch(other -> overlap(own, values.get(other))))
                        .findFirst();
                if (free.isPresent()) {
                    free.get().add(s);
                } else {
                    groups.add(new ArrayList<>(List.of(s)));
                }
            }
        }
        return groups.isEmpty() ? List.of(List.of(0)) : groups;
    }

    /** Neighbours share the points at their common edge, which are not most of either's. */
    private static boolean overlap(double[] one, double[] other) {
        long shared = IntStream.range(0, one.length)
                .filter(i -> !Double.isNaN(one[i] + other[i]))
                .count();
        return 2 * shared
                > Math.min(
                        Arrays.stream(one).filter(Double::isFinite).count(),
                        Arrays.stream(other).filter(Double::isFinite).count());
    }

    private static String text(List<Double> point) {
        return Text.point(point.stream().mapToDouble(x -> x).toArray());
    }
}
