package org.steklov.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;
import org.steklov.problem.ProblemFile;
import org.steklov.solver.Solver;

/** The page of the built distribution, used in a browser. */
@Timeout(180)
class StudioIT {
    /** Its solution is k x^2 + y, which its elements hold exactly. */
    private static final String PARABOLA = """
            [mesh]
            rectangle = { cells = [2, 2] }
            order = 2
            [constants]
            k = 2  # the curvature
            twice = "2*k"
            [species.u]
            diffusion = 1
            source = "-twice"
            dirichlet = { all = "k*x^2 + y" }
            """;

    private static final String ENDLESS = PARABOLA + "[time]\nend = 1e6\nscheme = 'euler'\nstep = 0.1\n";

    @TempDir
    static Path folder;

    private static Browser browser;
    private static Daemon studio;
    private static String opened;
    private static String home;

    @BeforeAll
    static void start() throws IOException {
        Files.writeString(folder.resolve("k.csv"), "0,10\n1,30\n");
        Path file = Files.writeString(folder.resolve("mine.toml"), """
                mesh.interval = { to = 1, cells = 10 }
                data.k.file = "k.csv"
                species.u = { diffusion = 0, initial = "k(x)", source = 1 }
                time = { end = 4, frames = 4 }
                """);
        studio = new Daemon(Map.of(), "studio", "--no-browser", file.toString());
        browser = new Browser(Files.createDirectory(folder.resolve("downloads")));
        studio.address();
        opened = studio.nextAddress();
        home = opened.substring(0, opened.indexOf('?'));
    }

    @AfterEach
    void theConsoleIsClean() {
        assertThat(browser.errors()).isEmpty();
    }

    @AfterAll
    static void stop() throws IOException {
        try (Daemon server = studio;
                Browser open = browser) {
            assertThat(server.log()).doesNotContain("SEVERE");
        }
    }

    private static void openByDropping(String name, String text) {
        browser.driver.get(home);
        browser.awaitText("#cards", "schnakenberg");
        browser.drop(Map.of(name, text));
        browser.awaitText("#name", name);
    }

    /** The value, and then the coordinates. */
    private static double[] reading(int x, int y) {
        return Pattern.compile("= ([-\\d.e]+)")
                .matcher(browser.readAt(x, y))
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group(1)))
                .toArray();
    }

    private static void type(CharSequence... keys) {
        new Actions(browser.driver).sendKeys(keys).perform();
    }

    private static long cancelledSolves() throws IOException {
        return studio.log()
                .lines()
                .filter(line -> line.contains("code=CANCELLED"))
                .count();
    }

    @Test
    void anExampleGrowsIsBrokenAndIsMended() throws IOException {
        browser.driver.get(home);
        browser.find("a[href*=schnakenberg]").click();
        browser.awaitSolved();
        assertThat(browser.text("#time")).isEqualTo("t = 2");
        assertThat(browser.text("#summary")).contains("8,450 unknowns", "mesh error");
        assertThat(browser.text("#charts")).contains("Extremes of u");
        assertThat(browser.find("#picture").getAccessibleName()).matches("u, from 0\\.2\\d* to 2\\.\\d*");
        browser.readAt(-40, -60);
        browser.screenshot("studio");
        browser.find("#frame").sendKeys(Keys.HOME);
        browser.awaitText("#time", "t = 0");
        assertThat(reading(100, 100)[0]).isEqualTo(0.9);

        // To the last letter but one of: source = "gamma*(a - u + u^2*v)"
        browser.find(".CodeMirror-code > :nth-child(12) .CodeMirror-line").click();
        type(Keys.END, Keys.LEFT, Keys.LEFT, "w");
        browser.awaitText("#failure", "Line 12 · species.u.source: unknown name 'vw'");
        assertThat(browser.text(".faulty-line")).contains("u^2*vw");
        assertThat(browser.text(".fault")).isEqualTo("vw");
        assertThat(browser.text("#veil")).isEqualTo("Error on line 12");
        browser.awaitPaint();
        assertThat(browser.text("#summary")).isEmpty();
        browser.screenshot("error");

        type(Keys.BACK_SPACE);
        browser.awaitSolved();
        assertThat(browser.text("#failure, .faulty-line, #veil")).isEmpty();

        browser.resize(420, 900);
        browser.awaitPaint();
        browser.screenshot("narrow");
        assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
        browser.resize(1360, 1000);
    }

    @Test
    void aSliderChangesTheAnswerAndTheDownloads() throws IOException {
        openByDropping("parabola.toml", PARABOLA);
        browser.awaitSolved();
        double[] before = reading(37, -23);
        assertThat(before[0]).isCloseTo(2 * before[1] * before[1] + before[2], within(3e-3));

        browser.find("[aria-label=k]").sendKeys(Keys.END);
        browser.awaitSolved();
        double[] after = reading(37, -23);
        assertThat(after[0]).isCloseTo(4 * after[1] * after[1] + after[2], within(5e-3));
        assertThat(browser.find("[aria-label='Value of twice']").getDomProperty("value"))
                .isEqualTo("8");

        assertThat(browser.download("Problem file", "parabola.toml")).hasContent(PARABOLA.replace("k = 2 ", "k = 4 "));
        assertThat(browser.download("Picture", "parabola.png")).binaryContent().startsWith(0x89, 'P', 'N', 'G');
        var summary = JsonParser.parseString(Files.readString(browser.download("Summary", "parabola.json")));
        assertThat(summary.getAsJsonObject().get("unknowns").getAsInt()).isEqualTo(25);
        Path fields = browser.download("ParaView", "parabola.vtu");
        String reuse = PARABOLA + "[data.d]\nfile = 'parabola.vtu'\n[output.integrals]\nmean = 'd(x, y)'";
        try (Solver solver = new Solver()) {
            var problem = ProblemFile.parse(fields.resolveSibling("reuse.toml"), reuse, List.of())
                    .problem();
            assertThat(solver.solve(problem).integrals().get("mean")).isCloseTo(4 / 3.0 + 0.5, within(1e-7));
        }

        browser.driver.navigate().refresh();
        browser.awaitText("#editor", "k = 4 ");
        browser.clickOn("Revert edits");
        browser.awaitText("#editor", "k = 2 ");
    }

    @Test
    void nothingThatWasTypedIsLost() {
        openByDropping("first.toml", PARABOLA);
        browser.awaitSolved();
        browser.find(".CodeMirror-code > :nth-child(6) .CodeMirror-line").click();
        type(Keys.END, Keys.ENTER, "typed = 'unknown'");
        browser.awaitText("#status", "Error on line 7");
        browser.find("[aria-label=twice]").sendKeys(Keys.END);
        assertThat(browser.text("#editor")).contains("twice = 8", "typed = 'unknown'");
        browser.find("[aria-label='Reset twice']").click();
        assertThat(browser.text("#editor")).contains("twice = \"2*k\"", "typed = 'unknown'");

        browser.drop(Map.of("second.toml", PARABOLA));
        browser.awaitText("#name", "second.toml");
        browser.awaitSolved();
        String all = Keys.chord(Keys.CONTROL, "a");
        browser.find("[aria-label='Value of k']").sendKeys(all, "3");
        browser.find("[aria-label='Value of twice']").sendKeys(all, "1");
        browser.awaitSolved();
        type("5", Keys.ENTER);
        assertThat(browser.text("#editor")).contains("k = 3 ", "twice = 15");
        browser.awaitSolved();
        browser.find("[aria-label='Value of twice']").sendKeys(all, "0");
        browser.clickOn("Solve");
        browser.awaitSolved();
        assertThat(browser.text("#editor")).contains("twice = 0");

        browser.driver.navigate().back();
        browser.awaitText("#editor", "typed = 'unknown'");
        browser.find("#examples").click();
        browser.awaitText("#recent", "second.toml");
    }

    @Test
    void aChangeCancelsTheRunningSolveAndSoDoStoppingAndClosingTheTab() throws IOException {
        String first = browser.driver.getWindowHandle();
        browser.driver.switchTo().newWindow(WindowType.TAB);
        openByDropping("endless.toml", ENDLESS);
        browser.awaitText("#status", "of 1e6");
        long before = cancelledSolves();

        browser.find("[aria-label=k]").sendKeys(Keys.RIGHT);
        browser.await("the first solve's end", () -> cancelledSolves() == before + 1);
        browser.awaitText("#status", "of 1e6");
        browser.clickOn("Stop");
        browser.await("the second solve's end", () -> cancelledSolves() == before + 2);
        browser.clickOn("Solve");
        browser.awaitText("#status", "of 1e6");
        browser.driver.close();
        browser.driver.switchTo().window(first);
        browser.await("the third solve's end", () -> cancelledSolves() == before + 3);
    }

    @Test
    void theFileThatWasNamedOpensAsALineWithItsData() throws IOException {
        browser.driver.get(opened);
        browser.awaitSolved();
        double[] point = reading(0, 0);
        assertThat(point[0]).isCloseTo(10 + 20 * point[1] + 4, within(1e-6));
        browser.screenshot("line");

        browser.drop(Map.of("k.csv", "0,0\n1,0\n"));
        browser.await("the new table", () -> browser.text("#summary tbody").matches("u\\s+4\\s+4\\s.*"));
        assertThat(Files.readAllLines(browser.download("Time series", "mine.csv")))
                .hasSize(6)
                .startsWith("time,u.min,u.max,u.integral,u.l2_norm,u.inflow.left,u.inflow.right");

        browser.find(".CodeMirror-code > :last-child .CodeMirror-line").click();
        type("# typed here");
        Files.writeString(folder.resolve("mine.toml"), "# typed elsewhere", StandardOpenOption.APPEND);
        browser.driver.navigate().refresh();
        browser.awaitText("#editor", "typed elsewhere");
        browser.driver.get(home);
        browser.awaitText("#recent", "mine-edited.toml");
        browser.driver.findElement(By.linkText("mine-edited.toml")).click();
        browser.awaitText("#editor", "typed here");
    }

    @Test
    void aMissingMeshIsAskedForAndCanBeAdded() throws IOException {
        openByDropping("sink.toml", Files.readString(Daemon.ROOT.resolve("examples/heat-sink.toml")));
        browser.awaitText("#files", "meshes/heat-sink.msh is missing");
        browser.awaitText("#status", "Error on line 3");
        browser.find("#chooser")
                .sendKeys(Daemon.ROOT.resolve("examples/meshes/heat-sink.msh").toString());
        browser.awaitSolved();
        browser.clickOn("Regions");
        // Only the chip lies below y = 0.
        browser.await(
                "the regions' names",
                () -> browser.readAt(-150, 130).matches("region (chip .* y = -|sink .* y = \\d).*"));
        browser.screenshot("regions");
        browser.clickOn("Subdomains");
        assertThat(browser.readAt(-150, 130)).startsWith("subdomain ");
    }

    @Test
    void aBodyIsSlicedAndTurned() throws IOException {
        openByDropping("body.toml", PARABOLA.replace("rectangle = { cells = [2, 2] }", "box = { cells = [2, 2, 2] }"));
        browser.awaitSolved();
        double[] onSlice = reading(-40, 10);
        assertThat(onSlice[2]).isEqualTo(0.5);
        assertThat(onSlice[0]).isCloseTo(2 * onSlice[1] * onSlice[1] + 0.5, within(3e-3));
        browser.screenshot("body");

        browser.clickOn("No slice");
        assertThat(reading(-70, 10)[2]).isEqualTo(0);
        String before = browser.picture();
        new Actions(browser.driver, Duration.ZERO)
                .clickAndHold()
                .moveByOffset(390, 0)
                .release()
                .perform();
        assertThat(reading(-70, 10)[2]).as("half a turn shows the back").isEqualTo(1);
        assertThat(browser.picture()).isNotEqualTo(before);
    }

    @Test
    void namesAndMessagesStayText() throws IOException {
        String name = "=<img src=x onerror=alert(1)>,";
        Path mesh = Daemon.ROOT.resolve("examples/meshes/heat-sink.msh");
        browser.driver.get(home);
        browser.awaitText("#cards", "schnakenberg");
        browser.drop(
                Map.of("m.msh", Files.readString(mesh).replace("\"fins\"", '"' + name + '"'), "<b>.toml", """
                mesh.file = "m.msh"
                species.u = { diffusion = 1, flux = { "%s" = 1 } }
                time = { end = 1, frames = 2 }
                """.formatted(
                                name)));
        browser.awaitSolved();
        assertThat(browser.text("#name")).isEqualTo("<b>.toml");
        assertThat(browser.text("#summary")).contains(name);
        assertThat(browser.text(".u-legend")).contains(name);
        assertThat(Files.readString(browser.download("Time series", "_b_.csv"))).contains(",\"u.inflow." + name + "\"");

        browser.drop(Map.of("m.msh", Files.readString(mesh)));
        browser.awaitText("#failure", name);
        assertThat(browser.driver.executeScript("return document.querySelectorAll('#workbench :is(img, b)').length"))
                .isEqualTo(0L);
    }

    @Test
    void anotherSiteCannotUseTheServer() throws IOException {
        browser.driver.get(home.replace("127.0.0.1", "other.example"));
        assertThat(browser.text("body")).contains("does not answer to that name");

        // The refusal is a page of that site, if it is let off our own policy.
        browser.driver.executeCdpCommand("Page.setBypassCSP", Map.of("enabled", true));
        browser.driver.navigate().refresh();
        String log = studio.log();
        Object outcomes = browser.driver.executeAsyncScript("""
                const request = { method: "POST", headers: { "Content-Type": "application/x-ndjson" }, body: "{}" };
                const status = (url) => fetch(url, request).then((response) => response.status, () => 0);
                Promise.all([status("/solve"), status(arguments[0] + "solve")]).then(arguments[1]);
                """, home);
        browser.driver.executeCdpCommand("Page.setBypassCSP", Map.of("enabled", false));
        assertThat(outcomes).isEqualTo(List.of(403L, 0L));
        assertThat(studio.log()).isEqualTo(log);
        assertThat(browser.errors()).isNotEmpty();
    }

    @Test
    void aServerWithTokensAndTlsAsksForAToken() throws IOException {
        Daemon.run(
                "sh",
                "-c",
                "cd \"$0\" && openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout key -out certificate 2>/dev/null",
                folder.toString());
        Path tokens = Files.writeString(folder.resolve("tokens"), "a-token-for-the-tests");
        try (Daemon server = Daemon.serve(
                Map.of(),
                "--http=0",
                "--token-file=" + tokens,
                "--tls-cert=" + folder.resolve("certificate"),
                "--tls-key=" + folder.resolve("key"))) {
            server.address();
            String page = server.nextAddress();
            assertThat(page).startsWith("https://127.0.0.1:");
            browser.driver.get(page + "?open=heat-sink#token=a-wrong-one");
            browser.awaitText("#sign-in", "refused the last one");
            assertThat(browser.driver.getCurrentUrl()).doesNotContain("token");
            type("a-token-for-the-tests", Keys.ENTER);
            browser.awaitSolved();
            assertThat(browser.errors()).singleElement().asString().contains("401");
        }
    }
}
