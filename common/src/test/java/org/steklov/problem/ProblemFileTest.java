package org.steklov.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.SteklovException;

class ProblemFileTest {
    private static final String TEXT = """
            # Température
            [mesh]
            rectangle = { from = [0, 0], to = [2, 1], cells = [4, 2] }
            [constants]
            k = 2
            [species.u]
            diffusion = "k"
            source = "1 - u"
            dirichlet = { "côté" = 0 }
            """;

    @TempDir
    Path folder;

    private static Problem parse(String text, String... overrides) {
        return ProblemFile.parse(Path.of("p.toml"), text, List.of(overrides)).problem();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void readsAnyUsualEncoding(String charset) throws IOException {
        String saved = (charset.equals("UTF-8") ? "\uFEFF" : "") + TEXT.replace("\n", "\r\n");
        Path file = Files.write(folder.resolve("p.toml"), saved.getBytes(Charset.forName(charset)));
        assertThat(ProblemFile.read(file, List.of()).problem()).isEqualTo(parse(TEXT));
    }

    @Test
    void readsCurlyQuotesAndQuotedNumbers() {
        assertThat(parse(TEXT.replace("\"1 - u\"", "“1 - u”").replace("[4, 2]", "[\"4\", 2.0]")))
                .isEqualTo(parse(TEXT));
    }

    @Test
    void readsBackslashesInAPath() throws IOException {
        Files.write(Files.createDirectory(folder.resolve("new")).resolve("t.msh"), new byte[] {7});
        Path file = Files.writeString(
                folder.resolve("p.toml"),
                TEXT.replaceFirst("rectangle.*", Matcher.quoteReplacement("file = \"new\\t.msh\"")));
        assertThat(((MeshSpec.Gmsh) ProblemFile.read(file, List.of())
                                .problem()
                                .mesh()
                                .source())
                        .content())
                .containsExactly(7);
    }

    @Test
    void overridesReplaceValuesAndBareTextIsAString() {
        Problem problem =
                parse(TEXT, "solver.preconditioner=direct", "species.u.source=2*x", "mesh.rectangle.cells=[8,8]");
        assertThat(problem.solver().preconditioner()).isEqualTo(SolverOptions.Preconditioning.DIRECT);
        assertThat(problem.species().get(0).source()).isEqualTo(Coefficient.of("2*x"));
        assertThat(((MeshSpec.Block) problem.mesh().source()).cells()).containsExactly(8, 8);
    }

    @Test
    void anUnknownKeyNamesItsLineAndTheNearest() {
        assertThatThrownBy(() -> parse(TEXT.replace("source", "sorce")))
                .hasMessageContainingAll("p.toml:8", "sorce", "'source'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[definitions]\nu = 1",
                "[time]\ntimes = [0.5, 0.2]\nend = 1",
                "[data.d]\nfile = 'none.csv'",
                "[reactions.r]\nforwards = 1",
                "[output]\nline = { from = [0, 0], to = [1, 1], points = 1 }"
            })
    void soDoesAMistakeInAnotherTable(String table) {
        assertThatThrownBy(() -> parse(TEXT + table)).hasMessageContaining("p.toml:11");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "k = 2; k = \"k + 1\"; circular",
                "species.u; species.x; coordinate",
                "species.u; species.k; also a constant",
                "k = 2; k = 2,5; point"
            })
    void aBadNameOrConstantGetsACaret(String old, String replacement, String cause) {
        assertThatThrownBy(() -> ProblemFile.parse(Path.of("p.toml"), TEXT.replace(old, replacement), List.of())
                        .locating(Constants::evaluate))
                .hasMessageContainingAll("p.toml:", cause, "^");
    }

    @Test
    void aMutatedFileIsReadOrRefused() {
        Random random = new Random(4);
        String alphabet = "[]{}=,.\"'#\n -0e\\“";
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++) {
            StringBuilder text = new StringBuilder(TEXT);
            int place = random.nextInt(text.length());
            text.replace(
                    place,
                    place + random.nextInt(4),
                    String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
            try {
                parse(text.toString());
            } catch (SteklovException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 2900);
    }
}
