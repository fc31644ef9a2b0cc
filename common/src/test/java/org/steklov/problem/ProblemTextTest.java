package org.steklov.problem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.Position;
import org.steklov.SteklovException;
import org.steklov.mesh.Mesh;

class ProblemTextTest {
    private static final String BODY = """
            [mesh]
            interval = { cells = 4 }
            [species.u]
            diffusion = 1
            """;

    private static ProblemText read(String text, String... overrides) {
        return new ProblemText(text, List.of(overrides), Map.of(), Optional.empty());
    }

    private static SteklovException failure(String text, String... overrides) {
        return catchThrowableOfType(SteklovException.class, () -> read(text, overrides));
    }

    /** Each has a § before the character at fault. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "  §sorce = 1",
                "source = 1 §2",
                "[constants]\na = 1\nb = \"a + §c\"",
                "[constants]\r\na = '1'\r\nb   = 'a * §* 2'",
                "[constants]\n# \"1 + c\"\na = \"1 + §c\"\nb = \"1 + c\"",
                "[constants]\na = \"\"\"\n1 +\n  2*§oops\"\"\"",
                "[constants]\nβ = 2\nαγ = “β − §δ”",
                "[constants]\n\"𝛽\" = \"1 + §x\"",
                "[constants]\n§a = \"1 +\\tc\"\nb = \"1 +\tc\"",
                "[output]\nline = { from = 0, to = \"2*§L\" }",
                "[output]\nline = { from = 0, to = 1, §point = 3 }",
                "[output]\nprobes = [\n  [0.5],\n  [\"§L\"]]"
            })
    void anErrorHasItsLineAndColumn(String marked) {
        String before = BODY + marked.substring(0, marked.indexOf('§'));
        String line = before.substring(before.lastIndexOf('\n') + 1);
        Position expected = new Position(before.split("\n", -1).length, line.codePointCount(0, line.length()) + 1);
        assertThat(failure(BODY + marked.replace("§", "")).position()).contains(expected);
    }

    @Test
    void anErrorInAnOverrideHasItsKeyAndNoPosition() {
        SteklovException error = failure(BODY + "[constants]\na = 1", "constants.a=b");
        assertThat(error.key()).isEqualTo("constants.a");
        assertThat(error.position()).isEmpty();
    }

    @Test
    void constantsHaveTheirValuesAndPlaces() {
        assertThat(read(BODY + "[constants]\nk = 1\n  twice = '2*k'", "constants.k=3")
                        .constants())
                .containsExactly(
                        new ProblemText.Constant("k", 3, Optional.empty()),
                        new ProblemText.Constant("twice", 6, Optional.of(new Position(7, 3))));
    }

    @Test
    void aConstantThatAnOverrideAddsInVainIsWarnedOf() {
        String text = BODY + "[constants]\nd = 1 # D is the diffusivity\n";
        assertThat(read(text, "constants.D=2").warnings())
                .singleElement()
                .asString()
                .contains("constants.D", "did you mean 'd'");
        assertThat(read(text, "constants={d=2, cells=3}").warnings())
                .singleElement()
                .asString()
                .contains("constants.cells");
        assertThat(read(text, "constants.d=2", "constants.k=2", "species.u.source=2*k")
                        .warnings())
                .isEmpty();
    }

    @Test
    void aFileComesFromThoseSentAndNeverFromTheDisk(@TempDir Path folder) throws IOException {
        Path onDisk = Files.writeString(folder.resolve("k.csv"), "0,1\n1,2\n");
        String text = BODY + "[data.k]\nfile = '" + onDisk + "'";
        assertThat(failure(text)).hasMessageContaining("is not among the files that were sent");

        byte[] sent = "0,5\n1,6\n".getBytes(UTF_8);
        Problem problem = new ProblemText(text, List.of(), Map.of(onDisk.toString(), sent), Optional.empty()).problem();
        assertThat(problem.data().get("k").content()).isEqualTo(sent);
    }

    @Test
    void aGivenMeshStandsInForTheShapeAlone() {
        Mesh line = new Mesh(1, new double[] {0, 2}, new int[] {0, 1}, List.of(), List.of());
        assertThat(new ProblemText(BODY, List.of("mesh.refine=2"), Map.of(), Optional.of(line))
                        .problem()
                        .mesh())
                .isEqualTo(MeshSpec.of(line).refine(2).build());
    }

    @Test
    void commentsAndEmptyLinesCountAsLinesAndStayInStrings() {
        String gap = "# unused\n\n".repeat(20_000);
        assertThat(failure(BODY + gap + " sorce = 1").position()).contains(new Position(40_005, 2));
        assertThat(failure(gap + BODY + "diffusion = 2")).hasMessageContaining("previously defined at line 40004");
        assertThat(read(BODY + "[definitions]\na = \"\"\"x\\\"\"\" #\n\n\"\"\"\" # gone")
                        .problem()
                        .definitions())
                .containsEntry("a", "x\"\"\" #\n\n\"");
    }

    @Test
    void aLongNameOverManyKeysIsRefusedBeforeItFillsTheHeap() {
        String text = "%s = [%s]".formatted("n".repeat(400_000), "{},".repeat(200));
        assertThat(failure(text).kind()).isEqualTo(SteklovException.Kind.OVER_LIMIT);
    }
}
