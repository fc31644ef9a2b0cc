package org.steklov.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.client.SteklovClient;
import org.steklov.output.Columns;
import org.steklov.output.Names;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code steklov sweep}. A run that fails leaves its row's figures empty, and the first failure sets the exit code. */
@Command(name = "sweep", description = "Solve a problem for several values of its keys, and print one CSV row a run.")
public final class SweepCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final LocalService local;
    /** Failed runs wait here until a solved one has shown what the columns are. */
    private final List<List<String>> pending = new ArrayList<>();

    private @Nullable List<String> columns;

    @Mixin
    private ProblemOptions problem;

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=V1,V2,...",
            description = "The values of a key. Given again, every combination is run.")
    private List<String> variations = new ArrayList<>();

    public SweepCommand(Terminal terminal, LocalService local) {
        this.terminal = terminal;
        this.local = local;
    }

    @Override
    public Integer call() {
        List<String> keys = new ArrayList<>();
        List<List<String>> runs = List.of(List.of());
        for (String variation : variations) {
            int equals = variation.indexOf('=');
            List<String> values = split(variation.substring(equals + 1));
            if (equals <= 0 || values.contains("")) {
                throw SteklovException.badInput(
                        "--vary", "write KEY=V1,V2,... with no empty value, not " + Text.quote(variation));
            }
            keys.add(variation.substring(0, equals).strip());
            runs = runs.stream()
                    .flatMap(run -> values.stream()
                            .map(value -> Stream.concat(run.stream(), Stream.of(value))
                                    .toList()))
                    .toList();
        }
        int exit = 0;
        try (SteklovClient client = problem.connect(local, true)) {
            for (List<String> run : runs) {
                int code = solve(client, keys, run);
                exit = exit == 0 ? code : exit;
            }
        }
        print(keys, Map.of());
        return exit;
    }

    private int solve(SteklovClient client, List<String> keys, List<String> values) {
        String[] overrides = IntStream.range(0, keys.size())
                .mapToObj(i -> keys.get(i) + "=" + values.get(i))
                .toArray(String[]::new);
        List<String> row = new ArrayList<>(values);
        pending.add(row);
        try {
            Summary summary = problem.read(terminal, overrides).locating(client::solve);
            terminal.warn(summary.warnings());
            Map<String, Number> figures = new LinkedHashMap<>();
            figures.put("unknowns", summary.unknowns());
            figures.put("residual", summary.residual());
            figures.put("linear_iterations", summary.linearIterations());
            figures.put("nonlinear_iterations", summary.nonlinearIterations());
            figures.put("time_steps", summary.timeSteps());
            figures.put("seconds", summary.seconds().total());
            summary.species().forEach(species -> figures.putAll(Columns.of(species)));
            for (Statistics species : summary.species()) {
                species.meshError().ifPresent(error -> figures.put(species.name() + ".mesh_error", error));
            }
            figures.putAll(Columns.ofBooks(summary.species(), summary.integrals()));
            print(keys, figures);
            return 0;
        } catch (SteklovException e) {
            terminal.err().print(Text.printable(String.join(" ", overrides)) + ": ");
            return terminal.fail(e);
        }
    }

    /** Prints the pending rows, of which the last has these figures if there are any. */
    private void print(List<String> keys, Map<String, Number> figures) {
        if (columns == null) {
            columns = List.copyOf(figures.keySet());
            terminal.out()
                    .println(Stream.of(keys, List.of("converged"), columns)
                            .flatMap(List::stream)
                            .map(Names::csv)
                            .collect(Collectors.joining(",")));
        }
        for (int i = 0; i < pending.size(); i++) {
            Map<String, Number> own = i == pending.size() - 1 ? figures : Map.of();
            StringJoiner line = new StringJoiner(",");
            pending.get(i)
                    .forEach(value ->
                            line.add(value.matches("[-+]?[0-9.]+([eE][-+]?[0-9]+)?") ? value : Names.csv(value)));
            line.add(Boolean.toString(!own.isEmpty()));
            columns.forEach(column -> line.add(Objects.toString(own.get(column), "")));
            terminal.out().println(line);
        }
        pending.clear();
    }

    /** Splits at the commas that are outside brackets and quotes. */
    private static List<String> split(String list) {
        List<String> values = new ArrayList<>();
        int depth = 0;
        int start = 0;
        char quote = 0;
        for (int i = 0; i < list.length(); i++) {
            char c = list.charAt(i);
            if (quote != 0 || c == '"' || c == '\'') {
                quote = quote == 0 ? c : (c == quote ? 0 : quote);
            } else if (c == ',' && depth == 0) {
                values.add(list.substring(start, i).strip());
                start = i + 1;
            } else {
                depth += ("([{".indexOf(c) >= 0 ? 1 : 0) - (")]}".indexOf(c) >= 0 ? 1 : 0);
            }
        }
        values.add(list.substring(start).strip());
        return values;
    }
}
