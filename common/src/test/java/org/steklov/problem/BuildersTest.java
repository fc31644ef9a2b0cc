package org.steklov.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.steklov.SteklovException;
import org.steklov.expr.Parser;

/** A problem that is built is the one that its file states. */
class BuildersTest {
    private static final Species PLAIN = Species.named("u").diffusion("1").build();

    private static Problem parse(String text) {
        return ProblemFile.parse(Path.of("test.toml"), text, List.of()).problem();
    }

    private static Problem withEveryKey() {
        return Problem.on(MeshSpec.rectangle(4, 2)
                        .from(-1, 0)
                        .to(1, 3)
                        .refine(1)
                        .order(2)
                        .build())
                .constant("k", "2")
                .constant("rate", "3*k")
                .species(Species.named("u")
                        .diffusion("2", "0", "0", "1")
                        .velocity("y", "-x")
                        .source(Coefficient.in("core", "rate").andIn("shell", "0"))
                        .initial("x")
                        .exact("x*t")
                        .dirichlet("left", "1")
                        .dirichlet("top", "2")
                        .flux("right", "-u")
                        .build())
                .time(TimeSpan.until(5)
                        .scheme(TimeSpan.Scheme.EULER)
                        .step(0.5)
                        .tolerance(1e-3)
                        .frames(7)
                        .thenSteady(true)
                        .build())
                .solver(SolverOptions.builder()
                        .tolerance(1e-6)
                        .maxIterations(9)
                        .subdomains(2, 3)
                        .preconditioner(SolverOptions.Preconditioning.SOBOLEV_LANCZOS)
                        .exponent(0.7)
                        .lanczosVectors(4)
                        .nonlinear(SolverOptions.Nonlinear.QUASI_NEWTON)
                        .damping(0.8)
                        .stabilization(SolverOptions.Stabilization.SUPG)
                        .mass(SolverOptions.Mass.CONSISTENT)
                        .build())
                .probe(0, 1)
                .build();
    }

    @Test
    void everyKeyArrivesWhereTheFilePutsIt() {
        assertThat(withEveryKey()).isEqualTo(parse("""
                mesh = { rectangle = { from = [-1, 0], to = [1, 3], cells = [4, 2] }, refine = 1, order = 2 }
                constants = { k = "2", rate = "3*k" }
                time = { end = 5, scheme = "euler", step = 0.5, tolerance = 1e-3, frames = 7, then = "steady" }
                output.probes = [[0, 1]]
                [species.u]
                diffusion = [["2", "0"], ["0", "1"]]
                velocity = ["y", "-x"]
                source = { core = "rate", shell = "0" }
                initial = "x"
                exact = "x*t"
                dirichlet = { left = "1", top = "2" }
                flux = { right = "-u" }
                [solver]
                tolerance = 1e-6
                max_iterations = 9
                subdomains = [2, 3]
                preconditioner = "sobolev-lanczos"
                exponent = 0.7
                lanczos_vectors = 4
                nonlinear = "quasi-newton"
                damping = 0.8
                stabilization = "supg"
                mass = "consistent"
                """));
    }

    @Test
    void soDoTheKeysOfTermsReactionsDataAndResults(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("k.csv"), "a,b");
        Problem built = Problem.on(MeshSpec.layers(List.of(0.0, 1.0, 3.0), List.of(4, 5))
                        .grading(2, 3)
                        .symmetry(MeshSpec.Symmetry.SPHERICAL)
                        .keep("x < 2")
                        .build())
                .definition("d", "k(u)")
                .region("core", "x < 1")
                .boundary("skin", "x > 1")
                .boundaryBetween("wall", "core", "shell")
                .species(PLAIN.toBuilder()
                        .region("core")
                        .storage("2")
                        .crossDiffusion("v", "u")
                        .drift("x")
                        .outflow("skin")
                        .point("3", 0.5)
                        .build())
                .reaction(Reaction.named("a", "u <-> v").forward("1").backward("2").build().toBuilder()
                        .build())
                .reaction(Reaction.named("b", "u ->").rate("d").build())
                .reaction(Reaction.named("c", "u <-> v")
                        .equilibrium("v - u")
                        .region("wall")
                        .build())
                .data(
                        "k",
                        DataFile.read(table)
                                .columns("a", "b")
                                .decimal(",")
                                .from(0, 1)
                                .to(2, 3)
                                .field("u")
                                .build())
                .time(TimeSpan.until(2).times(0.5, 2).build())
                .integral("all", "u")
                .integral("part", "v", "core")
                .line(new Line(List.of(0.0), List.of(1.0), 9))
                .build();
        Problem read =
                ProblemFile.parse(folder.resolve("p.toml"), """
            mesh = { interval = { points = [0, 1, 3], cells = [4, 5], grading = [2, 3] }, symmetry = "spherical", keep = "x < 2" }
            definitions.d = "k(u)"
            regions.core = "x < 1"
            boundaries = { skin = "x > 1", wall = { between = ["core", "shell"] } }
            reactions.a = { equation = "u <-> v", forward = "1", backward = "2" }
            reactions.b = { equation = "u ->", rate = "d" }
            reactions.c = { equation = "u <-> v", equilibrium = "v - u", region = "wall" }
            data.k = { file = "k.csv", x = "a", y = "b", decimal = ",", from = [0, 1], to = [2, 3], field = "u" }
            time = { end = 2, times = [0.5, 2] }
            output.integrals = { all = "u", part = { of = "v", over = "core" } }
            output.line = { from = [0], to = [1], points = 9 }
            [species.u]
            diffusion = "1"
            region = "core"
            storage = "2"
            cross_diffusion.v = "u"
            drift = ["x"]
            outflow = ["skin"]
            points = [{ at = [0.5], rate = "3" }]
            """, List.of()).problem();
        assertThat(built).usingRecursiveComparison().isEqualTo(read);
        assertThat(built.toBuilder()
                        .mesh(built.mesh().toBuilder().build())
                        .replaceSpecies(built.species("u").toBuilder().build())
                        .time(built.time().orElseThrow().toBuilder().build())
                        .build())
                .isEqualTo(built);
    }

    @Test
    void theDefaultsAreTheFiles() {
        Problem built = Problem.on(MeshSpec.box(1, 2, 3).periodic("y").build())
                .species(PLAIN)
                .time(TimeSpan.until(2).build())
                .build();
        assertThat(built)
                .isEqualTo(parse(
                        "mesh.box.cells = [1, 2, 3]\nmesh.periodic = ['y']\nspecies.u.diffusion = '1'\ntime.end = 2"));
    }

    @Test
    void aCopyLosesNothing() {
        Problem problem = withEveryKey();
        Problem copy = problem.toBuilder()
                .mesh(problem.mesh().toBuilder().build())
                .replaceSpecies(problem.species("u").toBuilder().build())
                .time(problem.time().orElseThrow().toBuilder().build())
                .solver(problem.solver().toBuilder().build())
                .build();
        assertThat(copy).isEqualTo(problem);
    }

    @Test
    void aChangeKeepsItsPlaceAndLeavesTheOriginal() {
        Problem problem = withEveryKey();
        Problem changed =
                problem.toBuilder().replaceConstant("k", -2.5e-7).steady().build();
        assertThat(changed.constants().keySet()).containsExactly("k", "rate");
        assertThat(Parser.parse("", "rate", Constants.evaluate(changed)).is(3 * -2.5e-7))
                .isTrue();
        assertThat(changed.time()).isEmpty();
        assertThat(problem).isEqualTo(withEveryKey());
    }

    @Test
    void aBoundaryHasItsLatestConditionWhichThenHoldsWhereItMeetsOthers() {
        Species changed = withEveryKey().species("u").toBuilder()
                .dirichlet("left", 7)
                .dirichlet("right", 0)
                .flux("top", 5)
                .build();
        assertThat(changed.dirichlet()).containsExactly(Map.entry("left", "7.0"), Map.entry("right", "0.0"));
        assertThat(changed.flux()).containsExactly(Map.entry("top", "5.0"));
        assertThat(Species.named("u")
                        .diffusion(1)
                        .flux("a", 0)
                        .flux("b", 1)
                        .flux("a", 2)
                        .build()
                        .flux()
                        .keySet())
                .containsExactly("b", "a");
    }

    private static String printed(Runnable mistake) {
        return catchThrowableOfType(SteklovException.class, mistake::run).toString();
    }

    @Test
    void aSlipIsRefusedWhereItIsMade() {
        Problem.Builder builder = withEveryKey().toBuilder();
        assertThat(printed(() -> builder.replaceConstant("K", 1))).contains("constants.K: ", "[k, rate]");
        assertThat(printed(() -> builder.constant("k", 1))).contains("constants.k: ", "already");
        assertThat(printed(() -> builder.species(PLAIN))).contains("species.u: ", "already");
        assertThat(printed(() -> withEveryKey().species("U"))).contains("species.U: ", "[u]");
        assertThat(printed(() -> Species.named("v").build())).contains("species.v.diffusion: ");
        assertThat(printed(() -> Species.named("v").velocity(1, Double.NaN)))
                .contains("species.v.velocity: ", "finite");
        assertThat(builder.build()).isEqualTo(withEveryKey());
    }

    @Test
    void aMistakeNamesItsKey(@TempDir Path folder) {
        Problem.Builder builder =
                Problem.on(MeshSpec.disc(1, 3).order(3).build()).species(PLAIN);
        assertThat(catchThrowableOfType(SteklovException.class, builder::build).key())
                .isEqualTo("mesh.order");
        assertThatThrownBy(() -> MeshSpec.disc(1, 3).to(1, 1)).hasMessageContaining("only a rectangle or a box");
        assertThatThrownBy(() -> MeshSpec.file(folder.resolve("none.msh")))
                .hasMessageEndingWith("none.msh does not exist");
    }
}
