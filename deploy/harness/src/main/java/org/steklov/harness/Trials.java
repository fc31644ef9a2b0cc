package org.steklov.harness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.steklov.harness.trials.Kind;
import org.steklov.harness.trials.Trial;
import org.steklov.solver.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Counts how random problems with known answers end. */
@Command(
        name = "trials",
        description = "Solve random problems with known answers, and count the right, warned, refused and wrong.")
final class Trials implements Callable<Integer> {
    @Option(names = "--count", description = "How many problems, shared among the kinds. Default: ${DEFAULT-VALUE}.")
    private int count = 2000;

    @Option(
            names = "--seed",
            description = "The first problem's seed; the others follow it. Default: ${DEFAULT-VALUE}.")
    private long firstSeed = 1;

    @Option(names = "--kind", description = "Only these of ${COMPLETION-CANDIDATES}.")
    private List<Kind> kinds = new ArrayList<>();

    @Option(names = "--files", description = "Print the file of each problem that is not right.")
    private boolean printFiles;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a key in every problem.")
    private String[] overrides = {};

    @Override
    public Integer call() {
        List<Kind> chosen = kinds.isEmpty() ? List.of(Kind.values()) : kinds;
        Map<Kind, List<Trial.Verdict>> verdicts = new EnumMap<>(Kind.class);
        try (Solver solver = new Solver()) {
            for (int i = 0; i < count; i++) {
                Kind kind = chosen.get(i % chosen.size());
                verdicts.computeIfAbsent(kind, unused -> new ArrayList<>()).add(run(solver, kind, firstSeed + i));
            }
        }
        List<Trial.Verdict> all =
                verdicts.values().stream().flatMap(List::stream).toList();
        Bench.print("| kind | right | warned | refused | wrong |%n| --- | --- | --- | --- | --- |");
        verdicts.forEach(
                (kind, own) -> printRow(kind.name().toLowerCase(Locale.ROOT).replace('_', ' '), own));
        printRow("all", all);
        return all.contains(Trial.Verdict.WRONG) ? 1 : 0;
    }

    private Trial.Verdict run(Solver solver, Kind kind, long seed) {
        Trial trial = kind.draw(seed);
        Trial.Outcome outcome = trial.run(solver, overrides);
        if (outcome.verdict() != Trial.Verdict.RIGHT) {
            Bench.print(
                    "%s --kind %s --seed %d: %s%s",
                    outcome.verdict(), kind, seed, outcome.reason(), printFiles ? "\n" + trial.file() : "");
        }
        return outcome.verdict();
    }

    private static void printRow(String name, List<Trial.Verdict> verdicts) {
        Bench.print(
                "| %s | %s |",
                name,
                Arrays.stream(Trial.Verdict.values())
                        .map(verdict -> "" + Collections.frequency(verdicts, verdict))
                        .collect(Collectors.joining(" | ")));
    }
}
