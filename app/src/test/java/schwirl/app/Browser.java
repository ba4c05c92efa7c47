package schwirl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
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
