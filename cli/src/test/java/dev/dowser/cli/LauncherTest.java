package dev.dowser.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Tries ./dowser with a stand-in for Maven, which builds a program that prints its arguments. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class LauncherTest {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo built >>builds
      echo "Maven's chatter"
      grep -q broken core/src/main/A.java && exit 1
      sleep 0.3
      mkdir -p cli/target/dowser/dowser-1/bin
      echo 'printf "[%s]" "$@"' >cli/target/dowser/dowser-1/bin/dowser
      """;

  @TempDir Path folder;
  private Path root;

  @BeforeEach
  void makeClone() throws IOException {
    root = folder.resolve("my clone");
    Cli.write(root.resolve("pom.xml"), "");
    Cli.write(root.resolve("core/pom.xml"), "");
    edit("first");
    Files.copy(Path.of("../dowser"), root.resolve("dowser"));
    assertThat(Cli.write(folder.resolve("bin/mvn"), MAVEN).toFile().setExecutable(true)).isTrue();
    Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../my clone/dowser"));
  }

  @Test
  void severalFirstStartsBuildOnceAndAnEditBuildsAgain() throws Exception {
    for (Process process : List.of(start(), start(), start())) {
      assertThat(finish(process).succeeds().out()).isEqualTo("[a b][*]");
    }
    assertThat(finish(start()).succeeds().err()).isEmpty();
    assertThat(Files.readAllLines(root.resolve("builds"))).hasSize(1);
    edit("second");
    finish(start()).succeeds();
    assertThat(Files.readAllLines(root.resolve("builds"))).hasSize(2);
  }

  @Test
  void neitherAFailedNorAKilledBuildBlocksTheNext() throws Exception {
    edit("broken");
    Process failing = start();
    Cli failed = finish(failing);
    assertThat(failed.exit()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("Maven's chatter", "the build failed");
    Files.createSymbolicLink(root.resolve("target/launcher/lock"), Path.of("" + failing.pid()));
    edit("mended");
    finish(start()).succeeds();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theSimulatorGetsTheEnvironmentThatTheUserExported() throws Exception {
    Path installed = Files.copy(Path.of("src/main/dist/bin/dowser"), folder.resolve("installed"));
    Cli.write(
        folder.resolve("bin/mvn"),
        "#!/bin/sh\nd=cli/target/dowser/dowser-1; mkdir -p $d/bin $d/lib; cp '"
            + installed
            + "' $d/bin/dowser\n");
    // Runs the classes under test in place of the jars, and makes no archive.
    String java =
        """
        #!/bin/bash
        while [[ $# -gt 0 && $1 != dev.dowser.cli.Main ]]; do [[ $1 = -D* ]] && properties+=("$1"); shift; done
        [[ $2 = run ]] || exit 0
        exec "$REAL_JAVA" -XX:TieredStopAtLevel=1 "${properties[@]}" "$@"
        """;
    assertThat(Cli.write(folder.resolve("jdk/bin/java"), java).toFile().setExecutable(true))
        .isTrue();
    Cli.write(
        folder.resolve("s.toml"),
        """
        goal = "minimize"
        budget = 1
        [parameters]
        x = { low = 0, high = 1 }
        [objective]
        command = ["bash", "-c", "module load >seen; echo $flags $key $cache $root $work $LC_ALL >>seen; echo 1"]
        """);
    ProcessBuilder launcher =
        new ProcessBuilder(
                "bash",
                "-c",
                """
        module() { echo "it's $1"; }
        export -f module
        export flags=a key=b cache=c root=d work=e LC_ALL=C
        exec sh bin/link run s.toml
        """)
            .directory(folder.toFile());
    launcher
        .environment()
        .putAll(
            Map.of(
                "PATH",
                folder.resolve("bin") + ":" + System.getenv("PATH"),
                "JAVA_HOME",
                folder.resolve("jdk").toString(),
                "REAL_JAVA",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "CLASSPATH",
                System.getProperty("java.class.path")));
    finish(launcher.start()).succeeds();
    assertThat(folder.resolve("s.dowser/runs/1/seen")).hasContent("it's load\na b c d e C");
  }

  private void edit(String source) {
    Cli.write(root.resolve("core/src/main/A.java"), source);
  }

  private Process start() throws IOException {
    ProcessBuilder launcher =
        new ProcessBuilder("sh", "bin/link", "a b", "*").directory(folder.toFile());
    launcher.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    return launcher.start();
  }

  private static Cli finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Cli(process.waitFor(), out, err);
  }
}
