package org.steklov.harness;

import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.steklov.Text;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code deploy/bench}. It runs from the project's root. */
@Command(
        name = "deploy/bench",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {
            Speed.class,
            Stepping.class,
            Terms.class,
            Compartments.class,
            Figures.class,
            Distributed.class,
            Load.class,
            Kills.class,
            Papers.class,
            Trials.class
        })
public final class Bench {
    private Bench() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Bench()).execute(arguments));
    }

    @Command(name = "kernels", description = "Time the dense kernels with JMH.")
    void kernels() throws RunnerException {
        runJmh(KernelBenchmarks.class);
    }

    @Command(name = "tables", description = "Measure our own hash tables beside Eclipse Collections', with JMH.")
    void tables() throws RunnerException {
        runJmh(TableBenchmarks.class);
    }

    private static void runJmh(Class<?> benchmarks) throws RunnerException {
        new Runner(new OptionsBuilder()
                        .include(benchmarks.getSimpleName())
                        .addProfiler("gc")
                        .build())
                .run();
    }

    static void print(String pattern, Object... values) {
        System.out.println(Text.format(pattern, values));
    }
}
