package org.steklov.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.ManagedChannel;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.steklov.SteklovException;
import org.steklov.cli.CheckCommand;
import org.steklov.cli.JobCommand;
import org.steklov.cli.SolveCommand;
import org.steklov.cli.SweepCommand;
import org.steklov.cli.Terminal;
import org.steklov.service.Engine;
import org.steklov.service.InProcess;
import org.steklov.service.Settings;
import org.steklov.solver.Solver;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code steklov} command. */
@Command(
        name = "steklov",
        description = "A finite element solver for reaction-diffusion systems.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        footer =
                "%nExit codes: 0 solved; 2 bad input; 3 no convergence; 4 over a limit, refused, timed out, unreachable or unable to print; 1 a bug.")
public final class Main {
    private Main() {}

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "steklov " + Main.class.getPackage().getImplementationVersion() + " (kernels: " + Solver.kernels() + ")"
            };
        }
    }

    public static void main(String[] arguments) {
        Terminal terminal = Streams.open();
        WarmUp.startFor(List.of(arguments));
        int code = run(terminal, arguments);
        if (code == 0 && Streams.lostOutput(terminal)) {
            code = terminal.fail(new SteklovException(
                    SteklovException.Kind.UNAVAILABLE, "cannot write to standard output; is its disk full?"));
        }
        System.exit(code);
    }

    static int run(Terminal terminal, String... arguments) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("solve", () -> new SolveCommand(terminal, Main::serveLocally));
        commands.put("check", () -> new CheckCommand(terminal, Main::serveLocally));
        commands.put("sweep", () -> new SweepCommand(terminal, Main::serveLocally));
        commands.put("studio", () -> new StudioCommand(terminal));
        commands.put("examples", () -> new ExamplesCommand(terminal));
        commands.put("serve", () -> new ServeCommand(terminal));
        commands.put("job", () -> new JobCommand(terminal));
        commands.put("worker", () -> new WorkerCommand(terminal));
        commands.put("health", () -> new HealthCommand(terminal));
        // Reading a command's annotations takes time, so only the one that is asked for is read.
        if (arguments.length > 0 && commands.containsKey(arguments[0])) {
            commands.keySet().retainAll(Set.of(arguments[0]));
        }
        CommandLine line = new CommandLine(new Main());
        commands.values().forEach(command -> line.addSubcommand(command.get()));
        line.setExpandAtFiles(false)
                .setOut(new PrintWriter(terminal.out(), true, UTF_8))
                .setErr(new PrintWriter(terminal.err(), true, UTF_8))
                .setExecutionExceptionHandler((failure, command, parsed) -> terminal.fail(explain(failure)));
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError e) {
            return terminal.fail(explain(e));
        }
    }

    private static ManagedChannel serveLocally(int threads, boolean cached) {
        Engine engine = new Engine(Settings.local(threads, cached), null);
        if (Heap.isOursToSize()) {
            HeapSizer.ofServer(engine::bytesInUse).start();
        }
        return InProcess.start(engine);
    }

    private static SteklovException explain(Throwable failure) {
        if (failure instanceof SteklovException known) {
            return known;
        }
        if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
            return new SteklovException(
                    SteklovException.Kind.OVER_LIMIT,
                    "out of memory: over the limit of this heap; raise -Xmx in STEKLOV_JAVA_OPTS");
        }
        Logger.getLogger(Main.class.getName()).log(Level.SEVERE, "internal error", failure);
        return new SteklovException(
                SteklovException.Kind.INTERNAL, "internal error, which is a bug in Steklov: " + failure);
    }
}
