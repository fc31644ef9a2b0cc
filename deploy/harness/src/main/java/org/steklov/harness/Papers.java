package org.steklov.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.Text;
import org.steklov.result.Summary;
import org.steklov.solver.Solver;
import picocli.CommandLine.Command;

/** Fills in the template of the page that sets our iteration counts beside the papers'. */
@Command(name = "papers", description = "Regenerate docs/papers.md.")
final class Papers implements Callable<Integer> {
    /** In the template, {@code {{measure example ; override ; ...}}} stands for a figure. */
    private static final Pattern FIGURE = Pattern.compile("\\{\\{(\\S+) (.*?)}}");

    private final Solver solver = new Solver();

    @Override
    public Integer call() throws IOException {
        String template = Files.readString(Daemon.ROOT.resolve("deploy/harness/papers-template.md"));
        String page = FIGURE.matcher(template)
                .replaceAll(figure ->
                        figure(figure.group(1), List.of(figure.group(2).split(" ; ", -1))));
        Files.writeString(Daemon.ROOT.resolve("docs/papers.md"), page);
        return 0;
    }

    private Summary solve(List<String> words, String... more) {
        return solver.solve(Cases.example(
                words.get(0),
                Stream.concat(Stream.of(more), words.stream().skip(1)).toArray(String[]::new)));
    }

    private String figure(String measure, List<String> words) {
        return switch (measure) {
            case "grids" -> counts(words, "[2,2]", "[4,4]", "[8,8]");
            case "parts" -> counts(words, "4", "16", "64");
            case "linear" -> Long.toString(solve(words).linearIterations());
            case "nonlinear" -> Long.toString(solve(words).nonlinearIterations());
            case "error" -> Text.number(solve(words).species("u").l2Error().orElseThrow(), 3);
            case "effort" -> effort(solve(words));
            case "history" -> history(words, (k, residual) -> Text.number(residual, 3));
            case "delta" ->
                history(
                        words.subList(1, words.size()),
                        (k, residual) -> Text.format(
                                "%.4f", Math.pow(residual, 1.0 / k) * Math.pow(k, Double.parseDouble(words.get(0)))));
            case "poisson-start" ->
                Stream.of(10, 100, 1000)
                        .map(g -> Integer.toString(PoissonStart.iterations(
                                Integer.parseInt(words.get(0)), Integer.parseInt(words.get(1)), g)))
                        .collect(Collectors.joining(" / "));
            default -> throw new IllegalArgumentException("the template has an unknown measure " + measure);
        };
    }

    /** A linear problem's history leaves out the corrections that follow once the tolerance is met. */
    private static long toTolerance(Summary summary) {
        return summary.nonlinearIterations() == 0 ? summary.residualHistory().size() - 1 : summary.linearIterations();
    }

    private String counts(List<String> words, String... subdomains) {
        return Stream.of(subdomains)
                .map(count -> solve(words, "solver.tolerance=1e-6", "solver.subdomains=" + count))
                .map(summary -> Long.toString(toTolerance(summary)))
                .collect(Collectors.joining(" / "));
    }

    private static String effort(Summary summary) {
        return Text.format(
                "%d | %,d | %d | %s",
                summary.timeSteps(),
                summary.nonlinearIterations(),
                summary.residualHistory().size() - 1,
                Text.number(summary.residual(), 2));
    }

    /** The papers count the first residual as number 1. */
    private String history(List<String> words, BiFunction<Integer, Double, String> entry) {
        List<Double> history = solve(words, "solver.tolerance=1e-11").residualHistory();
        return IntStream.rangeClosed(2, 5)
                .mapToObj(k -> entry.apply(k, history.get(k - 1)))
                .collect(Collectors.joining(", "));
    }
}
