package dev.dowser.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Opens a page in a headless Chromium on the PATH. Without one, the test is skipped. */
final class Chromium {
  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --enable-logging=stderr"
          + " --window-size=1200,900 --dump-dom";

  private Chromium() {}

  /** The page once its scripts and then {@code script} have run, with nothing on the console. */
  static String open(Path page, String script) throws IOException, InterruptedException {
    Optional<Path> program = find();
    if (program.isEmpty()) {
      String reason = "Skipping a report's test in a browser: chromium is not on the PATH";
      System.err.println(reason);
      return abort(reason);
    }
    Path work = Files.createTempDirectory(page.toAbsolutePath().resolveSibling(""), "browser");
    Path copy =
        Files.writeString(
            work.resolve("page.html"), Files.readString(page) + "<script>" + script + "</script>");
    List<String> command = new ArrayList<>(List.of(program.get().toString()));
    command.addAll(Arrays.asList(FLAGS.split(" ")));
    // Chromium refuses to start its sandbox as root.
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox");
    }
    command.addAll(List.of("--user-data-dir=" + work.resolve("profile"), copy.toUri().toString()));
    Path dom = work.resolve("dom");
    Path log = work.resolve("log");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(browser.waitFor(3, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
    } finally {
      browser.descendants().forEach(ProcessHandle::destroyForcibly);
      browser.destroyForcibly();
    }
    assertThat(Files.readAllLines(log)).filteredOn(line -> line.contains(":CONSOLE")).isEmpty();
    return Files.readString(dom).replaceAll("(?s)<(script|style)\\b.*?</\\1>", "");
  }

  private static Optional<Path> find() {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .flatMap(
            folder ->
                Stream.of("chromium", "chromium-browser", "google-chrome")
                    .map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
