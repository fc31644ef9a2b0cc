package org.steklov.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.steklov.output.Folder.Content;
import org.steklov.result.Frame;
import org.steklov.result.Statistics;

/** A time series' figures, as a table and as charts of its probes, inflows and integrals. */
final class Timeline {
    private final DoubleArrayList times = new DoubleArrayList();
    private final Map<String, DoubleArrayList> columns = new LinkedHashMap<>();
    private final List<Statistics> species;
    private final Set<String> integrals;

    Timeline(Frame first) {
        species = first.species();
        integrals = first.integrals().keySet();
    }

    void add(Frame frame) {
        times.add(frame.time());
        Stream.concat(
                        frame.species().stream().map(Columns::of),
                        Stream.of(Columns.ofBooks(frame.species(), frame.integrals())))
                .forEachOrdered(figures ->
                        figures.forEach((heading, value) -> column(heading).add(value)));
    }

    /** A job that an earlier release began has frames without the later figures. */
    private DoubleArrayList column(String heading) {
        return columns.computeIfAbsent(heading, unused -> DoubleArrayList.newWithNValues(times.size() - 1, Double.NaN));
    }

    double[] times() {
        return times.toArray();
    }

    void write(Folder folder) throws IOException {
        List<String> headings =
                Stream.concat(Stream.of("time"), columns.keySet().stream()).toList();
        folder.write(
                Content.WHOLE,
                "csv",
                out -> Csv.write(
                        headings,
                        Stream.concat(Stream.of(times), columns.values().stream())
                                .map(DoubleArrayList::toArray)
                                .toList(),
                        out));
        draw(folder, Content.PROBES, species.stream().map(this::probes).toList());
        draw(folder, Content.INFLOWS, species.stream().map(this::inflows).toList());
        draw(
                folder,
                Content.INTEGRALS,
                integrals.stream()
                        .map(name -> Chart.Graph.of(name, "integral", List.of(curve("", Columns.integral(name)))))
                        .toList());
    }

    /** For a species that lives on one or two points, these are all its values. */
    Canvas extremes(int s) {
        String name = species.get(s).name();
        List<Chart.Curve> both = List.of(curve("max", name + ".max"), curve("min", name + ".min"));
        List<Chart.Curve> curves =
                Arrays.equals(both.get(0).y(), both.get(1).y()) ? List.of(curve("", name + ".max")) : both;
        return Chart.draw(TimeAxis.of(times()).axis(), List.of(Chart.Graph.of(name, name, curves)));
    }

    private Chart.Graph probes(Statistics one) {
        return Chart.Graph.of(
                one.name() + " at the probes",
                one.name(),
                IntStream.range(0, one.probes().size())
                        .mapToObj(probe -> curve("probe " + (probe + 1), Columns.probe(one, probe)))
                        .filter(curve -> !Arrays.stream(curve.y()).allMatch(Double::isNaN))
                        .toList());
    }

    /** The start is left out: its values need not meet the boundary's, and their flux is then the mesh's alone. So is a closed boundary. */
    private Chart.Graph inflows(Statistics one) {
        List<Chart.Curve> curves = one.inflow().keySet().stream()
                .map(boundary -> curve(boundary, Columns.inflow(one, boundary)))
                .toList();
        curves.forEach(curve -> curve.y()[0] = Double.NaN);
        return Chart.Graph.of(
                "inflow of " + one.name(),
                "inflow",
                curves.stream()
                        .filter(curve -> Arrays.stream(curve.y()).anyMatch(value -> Math.abs(value) > 0))
                        .toList());
    }

    private Chart.Curve curve(String label, String heading) {
        return new Chart.Curve(
                label,
                TimeAxis.of(times()).places(),
                requireNonNull(columns.get(heading)).toArray());
    }

    private void draw(Folder folder, Content content, List<Chart.Graph> all) throws IOException {
        List<Chart.Graph> graphs =
                all.stream().filter(graph -> !graph.curves().isEmpty()).toList();
        if (!graphs.isEmpty() && times.size() > 1) {
            folder.draw(content, Chart.draw(TimeAxis.of(times()).axis(), graphs));
        }
    }
}
