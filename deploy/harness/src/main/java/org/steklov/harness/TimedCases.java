package org.steklov.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.steklov.Cancellation;
import org.steklov.Text;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.Shapes;
import org.steklov.mesh.Span;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.Problem;
import org.steklov.problem.ProblemFile;

/** The problems in time that are measured. */
final class TimedCases {
    /** A buffer of calcium: its total, its rates of binding and release, and its diffusion. */
    private record Buffer(String name, double total, double on, double off, double diffusion) {}

    private static final List<Buffer> BUFFERS = List.of(
            new Buffer("A", 100, 4000, 800, 30),
            new Buffer("B", 50, 400, 80, 95),
            new Buffer("C", 500, 1e4, 1e5, 0),
            new Buffer("D", 25, 100, 500, 10));

    private static final double RESTING_CALCIUM = 0.1;
    private static final int CHAIN_LENGTH = 30;

    private TimedCases() {}

    /** Long, and hardly stiff. */
    static Problem spots(int across, String... overrides) {
        List<String> all = new ArrayList<>(List.of(Cases.cells(across), "time={end=1500}"));
        all.addAll(List.of(overrides));
        return Cases.example("gray-scott", all.toArray(String[]::new));
    }

    /** The diffusion is very stiff, and the reactions are not. */
    static Problem turing() {
        return Cases.example(
                "schnakenberg",
                Cases.cells(256),
                "time.end=1",
                "species.u.initial=a + b + 1e-2*exp(-100*((x - 1/3)^2 + (y - 0.5)^2))");
    }

    static Problem tissue() {
        return tissue(36);
    }

    /** It is twice as long as it is across. */
    static Problem tissue(int across) {
        return Cases.example(
                "morphogen", Text.format("mesh.box.cells=[%d,%d,%2$d]", 2 * across, across), "time={end=5}");
    }

    /** Nine species with very stiff reactions. */
    static Problem buffers() {
        List<String> keys =
                new ArrayList<>(List.of("mesh.rectangle={from=[0,0],to=[20,20],cells=[128,128]}", "time.end=0.2"));
        StringBuilder calcium =
                new StringBuilder("4e7*t*exp(-200*t)*exp(-(x - 8)^2 - (y - 9)^2) + 30 - 300*u^2/(0.09 + u^2)");
        for (Buffer buffer : BUFFERS) {
            String binding = Text.format("(%s*u*%s - %s*u%2$s)", buffer.on(), buffer.name(), buffer.off());
            double bound = buffer.total() * RESTING_CALCIUM / (RESTING_CALCIUM + buffer.off() / buffer.on());
            keys.add(species(buffer.name(), buffer.diffusion(), buffer.total() - bound, "-" + binding));
            keys.add(species("u" + buffer.name(), buffer.diffusion(), bound, binding));
            calcium.append(" - ").append(binding);
        }
        keys.add(species("u", 220, RESTING_CALCIUM, calcium.toString()));
        return changed(keys);
    }

    /** Each species starts from nothing, decays into the next, and is carried by a wind. */
    static Problem chain() {
        List<String> keys = new ArrayList<>(List.of(Cases.cells(48), "time.end=1"));
        String supply = "1";
        for (int k = 1; k <= CHAIN_LENGTH; k++) {
            String name = k == 1 ? "u" : "c" + k;
            String decay = (4 + k) + "*" + name;
            keys.add(species(name, 0.05 + 0.002 * k, 0, supply + " - " + decay));
            keys.add("species." + name + ".velocity=[1,0.5]");
            keys.add("species." + name + ".dirichlet={left=0,bottom=0}");
            supply = decay;
        }
        return changed(keys);
    }

    /** Binding at a rate of 1e9. */
    static Problem fast() {
        return changed(List.of(
                Cases.cells(96),
                "time.end=5",
                species("u", 0.01, "1 + exp(-30*((x - 0.3)^2 + (y - 0.5)^2))", "-1e9*(u*v - w)"),
                species("v", 0.02, "1 + x", "-1e9*(u*v - w)"),
                species("w", 0.001, 0.5, "1e9*(u*v - w) - 0.3*w")));
    }

    /** A bump spreads in a moment, and the rest of the run is quiet. */
    static Problem tail() {
        return changed(List.of(
                Cases.cells(160),
                "time.end=1e4",
                species("u", 1, "exp(-50*((x - 0.3)^2 + (y - 0.5)^2))", "0.01*(1 - u^2)")));
    }

    /** A square whose cells are 25,000 times narrower at its middle than at its sides. */
    static Problem graded() {
        Mesh mesh = Shapes.block(Collections.nCopies(2, new Span(-1, 1, 184, 1)), Cancellation.NEVER);
        Arrays.setAll(mesh.points(), i -> Math.pow(mesh.points()[i], 3));
        return changed(List.of("time.end=2", species("u", 0.01, "exp(-50*(x^2 + y^2))", "5*u*(1 - u)"))).toBuilder()
                .mesh(MeshSpec.of(mesh).build())
                .build();
    }

    static Problem quadratic() {
        return Cases.example("schnakenberg", Cases.cells(32), "mesh.order=2");
    }

    private static String species(String name, double diffusion, Object initial, String source) {
        return Text.format("species.%s={diffusion=%s, initial='%s', source='%s'}", name, diffusion, initial, source);
    }

    private static Problem changed(List<String> keys) {
        String base =
                "[mesh]\nrectangle = { from = [0, 0], to = [1, 1], cells = [1, 1] }\n[species.u]\ndiffusion = 1\n";
        return ProblemFile.parse(Path.of("timed.toml"), base, keys).problem();
    }
}
