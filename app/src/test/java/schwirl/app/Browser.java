package schwirl.app;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** A headless Chromium, driven through its own driver. */
public final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  /** Skips the test unless both are on the path. */
  public Browser(Path folder) {
    Function<String, String> find =
        name -> Program.run(folder, "sh", "-c", "command -v " + name).out().strip();
    String chromium = find.apply("chromium");
    String chromedriver = find.apply("chromedriver");
    assumeTrue(
        !chromium.isEmpty() && !chromedriver.isEmpty(),
        "needs Chromium (chromium, chromium-driver)");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium)
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--window-size=1150,1500",
                "--user-data-dir=" + folder.resolve("chromium"));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(new File(chromedriver)).build(),
            options);
  }

  public void open(String address) {
    driver.get(address);
  }

  public void click(String selector) {
    driver.findElement(By.cssSelector(selector)).click();
  }

  /** A property of the first element that a selector finds; empty if there is none. */
  public String read(String selector, String property) {
    return String.valueOf(
        driver.executeScript(
            "return document.querySelector(arguments[0])?.[arguments[1]] ?? ''",
            selector,
            property));
  }

  /** The text of every element that a selector finds. */
  public List<String> texts(String selector) {
    return ((List<?>)
            evaluate(
                "[...document.querySelectorAll(arguments[0])].map((e) => e.textContent)", selector))
        .stream().map(String::valueOf).toList();
  }

  /** The value of an expression of JavaScript. */
  public Object evaluate(String expression, Object... arguments) {
    return requireNonNull(driver.executeScript("return " + expression, arguments));
  }

  /** Shows pages at this width, in a light or a dark scheme. */
  public void view(int width, String scheme) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 1500, "deviceScaleFactor", 1, "mobile", width < 600));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
  }

  /** Does something in a second tab, and comes back. */
  public void inAnotherTab(Runnable action) {
    String first = driver.getWindowHandle();
    driver.switchTo().newWindow(WindowType.TAB);
    try {
      action.run();
    } finally {
      driver.close();
      driver.switchTo().window(first);
    }
  }

  /** Leaves the page, and forgets what its console said. */
  public void reset() {
    open("about:blank");
    view(1150, "light");
    driver.manage().logs().get("browser");
  }

  public String text() {
    return read("body", "innerText");
  }

  /**
   * Asserts that the console is empty, and that the page has loaded nothing. Leaves a screenshot in
   * target/.
   */
  public void assertClean(String name) throws IOException {
    Files.write(Path.of("target", name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    assertThat(driver.manage().logs().get("browser").getAll()).isEmpty();
    assertThat(driver.executeScript("return performance.getEntriesByType('resource').length"))
        .isEqualTo(0L);
  }

  @Override
  public void close() {
    driver.quit();
  }
}
