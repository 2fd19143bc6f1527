package dev.dowser.cli;

import dev.dowser.cli.text.Folders;
import dev.dowser.cli.text.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs the common commands on throwaway studies. The launcher archives the classes that this loads,
 * so that later starts need not parse and verify them.
 */
public final class ClassArchiveRun {
  private static final String STUDY =
      """
      initial = 4
      [parameters]
      a = { low = 0.0, high = 1.0, prior = "normal", mean = 0.5, sd = 0.2 }
      b = { low = 1e-2, high = 10, scale = "log" }
      [objective]
      command = ["echo", "{a}"] # a comment
      timeout = "10s"
      """;

  private int failures;

  private ClassArchiveRun() {}

  /** Takes no arguments, and leaves nothing behind. */
  public static void main(String[] args) throws IOException {
    System.exit(perform());
  }

  /** The number of commands that failed. */
  static int perform() throws IOException {
    ClassArchiveRun run = new ClassArchiveRun();
    Path folder = Files.createTempDirectory("dowser");
    try {
      run.dowser("--help");
      run.dowser("--version");
      run.dowser("list");
      run.askAndTell(folder, "distribution");
      run.dowser("result", run.askAndTell(folder, "minimize"), "--json");
      run.posterior(folder);
    } finally {
      Folders.delete(folder);
    }
    return run.failures;
  }

  private String askAndTell(Path folder, String goal) throws IOException {
    Path data = Files.writeString(folder.resolve("data.csv"), "a,b,y\n0.1,1,2\n0.5,2,1\n0.8,5,4\n");
    String study =
        Files.writeString(folder.resolve(goal), "goal = '" + goal + "'\n" + STUDY).toString();
    dowser("import", study, data.toString());
    dowser("ask", study, "-n", "2");
    dowser("tell", study, "4", "-1.5");
    dowser("tell", study, "5", "{\"y\": 3}");
    dowser("ask", study);
    dowser("trials", study);
    dowser("predict", study, data.toString());
    return study;
  }

  // The low limits bring in the classes that many results need.
  private void posterior(Path folder) throws IOException {
    StringBuilder rows = new StringBuilder("a,b,y\n");
    for (int i = 1; i <= 12; i++) {
      rows.append("%s,%s,%s\n".formatted(i / 13.0, 1 + i * 5 % 9, Math.abs(i - 6) + i % 2));
    }
    Path data = Files.writeString(folder.resolve("many.csv"), rows);
    String limits = "[surrogate]\nname = 'gp'\ntraining-limit = 10\nexact-limit = 10\n";
    String study =
        Files.writeString(folder.resolve("posterior"), "goal = 'posterior'\n" + STUDY + limits)
            .toString();
    dowser("import", study, data.toString());
    dowser("result", study);
  }

  private void dowser(String... args) {
    OutputStream discarded = OutputStream.nullOutputStream();
    if (Main.execute(new Terminal(InputStream.nullInputStream(), discarded, discarded, 0), args)
        != 0) {
      failures++;
    }
  }
}
