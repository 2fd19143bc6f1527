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
public final class Rehearsal {
  private static final String PARAMETERS =
      """
      [parameters]
      a = { low = 0.0, high = 1.0, prior = "normal", mean = 0.5, sd = 0.2 }
      b = { low = 1e-2, high = 10, scale = "log" }
      [objective]
      command = ["echo", "{a}"] # a comment
      timeout = "10s"
      """;

  private Rehearsal() {}

  /** Takes no arguments, and leaves nothing behind. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("dowser");
    try {
      dowser("--help");
      dowser("--version");
      Path data =
          Files.writeString(folder.resolve("data.csv"), "a,b,y\n0.1,1,2\n0.5,2,1\n0.8,5,4\n");
      rehearse(folder.resolve("a.toml"), "goal = 'minimize'\n", data);
      rehearse(folder.resolve("b.toml"), "goal = 'distribution'\n", data);
      dowser("result", folder.resolve("a.toml").toString(), "--json");
    } finally {
      Folders.delete(folder);
    }
  }

  private static void rehearse(Path file, String goal, Path data) throws IOException {
    String study = Files.writeString(file, goal + "initial = 4\n" + PARAMETERS).toString();
    dowser("import", study, data.toString());
    dowser("ask", study, "-n", "2");
    dowser("tell", study, "4", "-1.5");
    dowser("tell", study, "5", "{\"y\": 3}");
    dowser("ask", study);
    dowser("trials", study);
    dowser("predict", study, data.toString());
  }

  private static void dowser(String... args) {
    Main.execute(
        new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, 0),
        args);
  }
}
