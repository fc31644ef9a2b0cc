package org.steklov.harness;

import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium with no graphics card, and what a user does in it. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    final ChromeDriver driver;
    private final Path downloads;

    Browser(Path downloads) throws IOException {
        this.downloads = downloads;
        ChromeOptions options = new ChromeOptions()
                .setBinary(Tools.program("chromium", "chromium-browser", "google-chrome")
                        .toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--no-proxy-server",
                        // Every name but one is unknown, and that one leads to this machine, as a hostile site's could.
                        "--host-resolver-rules=MAP other.example 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setAcceptInsecureCerts(true);
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        var service = new ChromeDriverService.Builder()
                .usingDriverExecutable(Tools.program("chromedriver").toFile());
        driver = new ChromeDriver(service.build(), options);
        resize(1360, 1000);
    }

    void resize(int width, int height) {
        driver.manage().window().setSize(new Dimension(width, height));
    }

    WebElement find(String selector) {
        await(selector, () -> !driver.findElements(By.cssSelector(selector)).isEmpty());
        return driver.findElement(By.cssSelector(selector));
    }

    /** As far as it is shown. */
    String text(String selector) {
        return (String) driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility()).map(e => e.innerText).join('\\n')",
                selector);
    }

    void awaitText(String selector, String part) {
        await(selector + " to show " + part, () -> text(selector).contains(part));
    }

    void await(String what, Callable<Boolean> condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            while (!condition.call()) {
                if (System.nanoTime() > deadline) {
                    fail(
                            "gave up waiting for %s; the page says: %s; and its console: %s",
                            what, text("#status, .error, #readout"), errors());
                }
                Thread.sleep(20);
            }
        } catch (Exception e) {
            fail("while waiting for " + what, e);
        }
    }

    /** Until the last frame has been drawn. */
    void awaitSolved() {
        awaitText("#status", "Solved");
        await("the last frame", () -> !text("#play").equals("Pause"));
        awaitPaint();
    }

    void awaitPaint() {
        driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
    }

    /** By a place from the picture's middle. */
    String readAt(int x, int y) {
        new Actions(driver, Duration.ZERO).moveToElement(find("#stage"), x, y).perform();
        awaitPaint();
        return text("#readout");
    }

    String picture() {
        return (String) driver.executeScript("return document.querySelector('#picture').toDataURL()");
    }

    /** A pointer outside the browser cannot be driven, so this makes the event that it would. */
    void drop(Map<String, String> files) {
        driver.executeScript("""
                const dataTransfer = new DataTransfer();
                Object.entries(arguments[0]).forEach(([name, text]) => dataTransfer.items.add(new File([text], name)));
                document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
                """, files);
    }

    void clickOn(String label) {
        driver.findElement(By.xpath("//*[self::button or self::option][contains(., '" + label + "')]"))
                .click();
    }

    Path download(String label, String name) {
        find("#downloads summary").click();
        clickOn(label);
        Path file = downloads.resolve(name);
        await(name, () -> Files.exists(file) && Files.size(file) > 0);
        return file;
    }

    /** To be looked at, in target/screenshots. */
    void screenshot(String name) throws IOException {
        Path folder = Files.createDirectories(Daemon.ROOT.resolve("deploy/harness/target/screenshots"));
        Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    }

    /** Those since the last call. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
