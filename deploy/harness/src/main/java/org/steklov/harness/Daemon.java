package org.steklov.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steklov.client.SteklovClient;

/** A server or worker in a process of its own, on loopback. Closing it kills that process. */
final class Daemon implements AutoCloseable {
    static final Path ROOT =
            Path.of(System.getProperty("steklov.root", ".")).toAbsolutePath().normalize();
    static final Path LAUNCHER = ROOT.resolve("deploy/target/steklov/steklov/bin/steklov");

    private final Process process;
    private final Path log;
    private final BufferedReader lines;
    private @Nullable String address;

    Daemon(Map<String, String> environment, String... arguments) throws IOException {
        log = Files.createTempFile("steklov", ".log");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(LAUNCHER.toString()), Stream.of(arguments))
                        .toList())
                .redirectError(log.toFile());
        builder.environment().putAll(environment);
        process = builder.start();
        lines = process.inputReader(UTF_8);
    }

    static Daemon serve(Map<String, String> environment, String... flags) throws IOException {
        return new Daemon(
                environment,
                Stream.concat(Stream.of("serve", "--port", "0"), Stream.of(flags))
                        .toArray(String[]::new));
    }

    static Map<String, String> heap(String size) {
        return withOptions("-Xmx" + size);
    }

    static Map<String, String> withOptions(String javaOptions) {
        return Map.of("STEKLOV_JAVA_OPTS", javaOptions);
    }

    /** Free addresses on loopback, as a list for {@code --cluster}. */
    static List<String> freeAddresses(int count) throws IOException {
        Set<String> addresses = new LinkedHashSet<>();
        while (addresses.size() < count) {
            try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                addresses.add("127.0.0.1:" + socket.getLocalPort());
            }
        }
        return List.copyOf(addresses);
    }

    /** Waits until it listens. */
    String address() throws IOException {
        if (address == null) {
            address = nextAddress();
        }
        return address;
    }

    /** The last word of its next line of output. */
    String nextAddress() throws IOException {
        String line = lines.readLine();
        if (line == null) {
            throw new IOException("it did not start: " + log());
        }
        return line.substring(line.lastIndexOf(' ') + 1);
    }

    SteklovClient connect() throws IOException {
        return SteklovClient.connect(address());
    }

    String log() throws IOException {
        return Files.readString(log);
    }

    long pid() {
        return process.pid();
    }

    /** SIGTERM. */
    void terminate() {
        process.toHandle().destroy();
    }

    /** Returns its exit code. */
    int awaitExit() {
        return process.onExit().join().exitValue();
    }

    /** A figure of Linux's /proc/PID/status, such as VmRSS. */
    long memoryBytes(String name) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + pid() + "/status")).stream()
                .filter(line -> line.startsWith(name + ":"))
                .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }

    /** What is alive in its heap, after a collection that this forces. */
    long liveBytes() throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        String histogram = run(jcmd, Long.toString(pid()), "GC.class_histogram").strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }

    /** SIGKILL. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() throws IOException {
        kill();
        Files.deleteIfExists(log);
    }

    /** Runs a command to its end, and returns its standard output. */
    static String run(String... command) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(ROOT.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(String.join(" ", command) + " failed: " + output);
        }
        return output;
    }
}
