package dev.dowser.cli;

import static dev.dowser.cli.Cli.dowser;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.cli.text.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GlobalOptionsTest {
  private static final String PLUGIN =
      """
      import dev.dowser.core.strategy.*;
      public class Middle implements Strategy {
        public String name() { return "middle"; }
        public String summary() { return "Always the centre"; }
        public Proposer configure(dev.dowser.core.plugin.Options options, dev.dowser.core.task.Task task) {
          return situation -> java.util.List.of(Proposal.of(new double[] {0.5}, "middle")
              .withProbabilities(java.util.Map.of("middle", 0.25)));
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void helpAndVersionNeedNoOtherArgument() {
    assertThat(dowser("--help").succeeds().out()).contains("run", "tell", "--threads");
    assertThat(dowser("tell", "--help").succeeds().out()).contains("dowser tell", "--correct");
    assertThat(dowser("--version").succeeds().out())
        .startsWith("dowser ")
        .isEqualTo(dowser("run", "--version").out());
    assertThat(dowser("completion").succeeds().out()).contains("complete -F", "--correct");
  }

  @Test
  void aWrongArgumentIsOneMessage() {
    dowser("reslut", "a.toml").isRefused("did you mean 'result'?");
    dowser("run").isRefused("STUDY", "dowser run --help");
    dowser("run", "a.toml", "--budgt", 3).isRefused("--budgt");
    dowser("--threads", 0, "run", "a.toml").isRefused("--threads: expected");
    dowser("list", "lbc").isRefused("did you mean 'lcb'?");
  }

  @Test
  void optionsGoBeforeOrAfterTheCommand() {
    assertThat(dowser("--quiet", "init", folder.resolve("a.toml")).succeeds().err()).isEmpty();
    assertThat(dowser("init", folder.resolve("b.toml"), "--quiet").succeeds().err()).isEmpty();
    assertThat(dowser("--quiet", "init", folder.resolve("c.toml"), "--quiet").succeeds().err())
        .isEmpty();
    assertThat(dowser("--debug", "run", "none.toml").err()).contains("\tat ");
    assertThat(dowser("run", "none.toml", "--debug").err()).contains("\tat ");
  }

  @Test
  void aFailureToWriteTheOutputIsNotSilent() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            write(0);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(Main.execute(new Terminal(InputStream.nullInputStream(), full, err, 0), "list"))
        .isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("No space left").hasLineCount(1);
  }

  @Test
  void aPluginIsListedAndUsed() throws IOException {
    Path plugins = Files.createDirectory(folder.resolve("my plugins"));
    dowser("list", "--plugins", plugins).isRefused("holds no jar");
    Path source = Cli.write(folder.resolve("src/Middle.java"), PLUGIN);
    Cli.write(folder.resolve("src/META-INF/services/dev.dowser.core.strategy.Strategy"), "Middle");
    tool("javac", "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString());
    tool("jar", "cf", plugins + "/middle.jar", "-C", source.getParent().toString(), ".");
    assertThat(dowser("--plugins", plugins, "list", "middle").succeeds().out())
        .contains("Always the centre");

    Path study =
        Cli.write(
            folder.resolve("a.toml"),
            "goal = 'minimize'\ninitial = 2\nparameters.x = { low = 0, high = 8 }\nstrategy.name = 'middle'");
    dowser("ask", study).isRefused("line 4", "unknown strategy 'middle'");
    Cli.withInput("x,y\n1,1\n2,2\n", "import", study, "-", "--plugins", plugins).succeeds();
    assertThat(dowser("ask", study, "--plugins", plugins).json().at("/params/x").asDouble())
        .isEqualTo(4);
    assertThat(dowser("trials", study, "--plugins", plugins).column("p:middle"))
        .containsExactly("", "", "0.25");

    Cli.write(plugins.resolve("torn.jar"), "PK");
    dowser("list", "--plugins", plugins).isRefused("torn.jar");
    dowser("list", "--plugins", folder.resolve("none")).isRefused("none", "not a folder");
  }

  @Test
  void everyCommandOfTheClassArchiveRunSucceeds() throws IOException {
    assertThat(ClassArchiveRun.perform()).isZero();
  }

  private static void tool(String name, String... args) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args))
        .isZero();
  }
}
