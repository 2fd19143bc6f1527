package dev.dowser.runner.local;

import static dev.dowser.runner.Bench.await;
import static dev.dowser.runner.Bench.failure;
import static dev.dowser.runner.Bench.lines;
import static dev.dowser.runner.Bench.shell;
import static dev.dowser.runner.Bench.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dowser.core.RunAbortedException;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.StopReason;
import dev.dowser.core.Trial;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.Bench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class LocalEvaluatorTest {
  private Bench bench;

  @BeforeEach
  void open(@TempDir Path folder) {
    bench = new Bench(folder.resolve("my study's $files"));
  }

  @Test
  void aRunWithoutANumberFailsWithItsReasonAndTheStudyGoesOn() {
    assertThat(bench.once(shell("echo 3; echo 1.0D+03; echo; echo ' '")).value()).isEqualTo(1000);
    Map.of(
            "echo nan", "y is NaN",
            "echo -inf", "y is -Infinity",
            "echo 1.5d", "'1.5d' is neither",
            "echo 1,5", "decimal point",
            "true", "standard output is empty",
            "echo '{\"drag\": 1}'", "no output named 'y', only [drag]",
            "echo 1; echo mesh is bad >&2; exit 3", "exit code 3; it said: mesh is bad",
            "echo diverged; exit 1", "it said: diverged",
            "kill -SEGV $$", "exit code 139")
        .forEach((line, reason) -> assertThat(failure(bench.once(shell(line)))).contains(reason));
    assertThat(bench.once(shell("printf '10%%\\r99%%\\r2.5\\r\\n'")).value()).isEqualTo(2.5);
  }

  @Test
  void ifEveryRunFailsTheStudyStopsWithTheSimulatorsOwnError() {
    List<Trial> trials = bench.run(RunPlan.budget(100), shell("echo no licence >&2; exit 1"));
    assertThat(bench.study.stopReason()).contains(StopReason.ALL_FAILED);
    assertThat(trials).hasSizeLessThan(10).allMatch(t -> failure(t).contains("no licence"));
  }

  @Test
  void aTimeOutEndsChildrenThatIgnoreSigtermOrAreOrphaned() throws IOException {
    String hang =
        "(sleep 60 & echo $! >>pids); trap '' TERM; sleep 60 & echo $! >>pids; echo $$ >>pids; wait";
    assertThat(failure(bench.once(with(shell(hang), "timeout", 1.5))))
        .contains("timed out after 1.5 s");
    assertThat(lines(bench.runs().resolve("1/pids"))).hasSize(3).noneMatch(Bench::isRunning);
  }

  @Test
  void aSolverBehindAScriptHasAMomentToCleanUp() throws Exception {
    bench.script(
        "solver", "trap 'sleep 0.2; touch returned; exit' TERM; touch ready; sleep 60 & wait");
    Map<String, Object> options = Map.of("command", List.of("sh", "-c", "\"$0\"; true", "solver"));
    Bench.Running running = bench.start(RunPlan.budget(1), bench.objective("local", options));
    await(() -> Files.exists(bench.runs().resolve("1/ready")));
    running.interrupt();
    assertThat(bench.runs().resolve("1/returned")).exists();
  }

  @Test
  void aStoppedSimulatorIsSignalledOnceWhateverItsGroup() throws Exception {
    bench.script(
        "solver",
        "trap 'echo TERM >>$1; stop=1' TERM; touch $1.ready; until [ $stop ]; do sleep 0.05; done; sleep 0.3; echo clean >>$1");
    String line = "\"$0\" inside & set -m; \"$0\" outside & wait";
    Bench.Running running =
        bench.start(
            RunPlan.budget(1),
            bench.objective("local", Map.of("command", List.of("bash", "-c", line, "solver"))));
    Path folder = bench.runs().resolve("1");
    await(
        () ->
            Files.exists(folder.resolve("inside.ready"))
                && Files.exists(folder.resolve("outside.ready")));
    running.interrupt();
    assertThat(lines(folder.resolve("inside"))).containsExactly("TERM", "clean");
    assertThat(lines(folder.resolve("outside"))).containsExactly("TERM", "clean");
  }

  @Test
  void aChildLeftInTheBackgroundNeitherBlocksNorSurvives() throws Exception {
    assertThat(bench.once(shell("sleep 60 & echo $! >pid; echo 1")).value()).isOne();
    await(() -> !Bench.isRunning(lines(bench.runs().resolve("1/pid")).get(0)));
  }

  @Test
  void hugeOutputAndReadingStandardInputBlockNothing() {
    Trial trial =
        bench.once(
            with(
                shell(
                    "cat; echo drag = 4; yes 'iteration 1 residual 0.5' | head -n 4000000; echo 2"),
                "outputs",
                Map.of("y", Map.of(), "drag", "^drag = (\\S+)")));
    assertThat(trial.outcome().orElseThrow().outputs()).isEqualTo(Map.of("y", 2.0, "drag", 4.0));
    assertThat(failure(bench.once(shell("printf x; head -c 3000000 /dev/zero | tr '\\0' 0; echo"))))
        .contains("no number")
        .hasSizeLessThan(400);
  }

  @Test
  void interruptingARunLeavesNoChildrenAndNoFailure() throws Exception {
    Path pids = bench.home.resolve("pids");
    Bench.Running running =
        bench.start(
            RunPlan.budget(9).parallel(3),
            bench.objective("local", shell("sleep 60 & echo $! >>../../../pids; wait")));
    await(() -> lines(pids).size() == 3);
    assertThat(running.interrupt()).isEqualTo(StopReason.INTERRUPTED);
    assertThat(lines(pids)).noneMatch(Bench::isRunning);
    assertThat(bench.study.trials()).extracting(Trial::status).containsOnly(Trial.Status.PENDING);
  }

  @Test
  void aSignalThatReachesTheSimulatorFirstIsNotItsFailure() throws Exception {
    Bench.Running running =
        bench.start(RunPlan.budget(1), bench.objective("local", shell("touch hit; kill -TERM 0")));
    await(() -> Files.exists(bench.runs().resolve("1/hit")));
    Thread.sleep(100);
    assertThat(running.interrupt()).isEqualTo(StopReason.INTERRUPTED);
    assertThat(bench.study.trials()).extracting(Trial::status).containsOnly(Trial.Status.PENDING);
  }

  @Test
  void theProgramAndItsFilesAreFoundBesideTheStudy() {
    bench.script("bin/my sim", "[ -d \"$2\" -a \"$3\" = bin ] && cat \"$1\"");
    bench.write("data set.txt", "42");
    assertThat(
            bench
                .once(Map.of("command", List.of("bin/my sim", "data set.txt", "bin/", "bin")))
                .value())
        .isEqualTo(42);
    bench.script("sim", "echo $GAIN$POSIXLY_CORRECT");
    assertThat(
            bench.once(Map.of("command", List.of("sim"), "environment", Map.of("GAIN", 7))).value())
        .isEqualTo(7);
  }

  @Test
  void aProgramThatCannotStartIsRefusedBeforeAnyTrial() {
    bench.write("plain.sh", "echo 1");
    assertThat(bench.write("dos.sh", "#!/bin/sh\r\necho 1\r\n").toFile().setExecutable(true))
        .isTrue();
    Map.<Object, String>of(
            List.of("no-such-simulator"),
            "cannot find the program 'no-such-simulator'",
            List.of("./plain.sh"),
            "chmod +x",
            List.of("./dos.sh"),
            "Windows line endings",
            List.of("sh plain.sh"),
            "an item of its own",
            List.of("sh", "{xx}"),
            "did you mean 'x'",
            List.of(),
            "a list of arguments",
            "sh plain.sh",
            "a list of arguments")
        .forEach(
            (command, advice) ->
                assertThatThrownBy(() -> bench.once(Map.of("command", command)))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageStartingWith("command: ")
                    .hasMessageContaining(advice));
    assertThat(bench.study.trials()).isEmpty();
  }

  @Test
  void aProgramThatVanishesSpendsNoBudget() {
    bench.script("sim", "rm \"$0\"; echo 1");
    assertThatThrownBy(() -> bench.run(RunPlan.budget(5), Map.of("command", List.of("./sim"))))
        .isInstanceOf(RunAbortedException.class);
    assertThat(bench.study.trials())
        .extracting(Trial::status)
        .containsExactly(Trial.Status.DONE, Trial.Status.PENDING);
  }

  @Test
  void twelveRunsAtOnceHaveAFolderEach() {
    String meet =
        "echo $1 >results.out; until [ $(ls ../*/results.out | wc -l) = 12 ]; do sleep 0.1; done";
    assertThat(bench.run(RunPlan.budget(12).parallel(12), shell(meet + "; cat results.out")))
        .hasSize(12)
        .allMatch(trial -> trial.value() == trial.point().real("x"));
  }

  @Test
  void numbersPassAtFullPrecisionInAGermanLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Trial trial =
          bench.once(
              Map.of(
                  "command",
                  List.of("echo", "{\"y\": {x}, \"z\": {x:%.2f}, \"t\": {trial}, \"s\": {seed}}")));
      double x = trial.point().real("x");
      assertThat(trial.outcome().orElseThrow().outputs())
          .containsEntry("y", x)
          .containsEntry("z", Math.round(100 * x) / 100.0)
          .containsEntry("t", 1.0)
          .containsKey("s");
      assertThat(bench.runs().resolve("1/params.json")).hasContent("{\"x\":" + x + "}");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void choicesStayText() {
    String[] choices = {
      "=1+1", "<script>", "a; touch b", "$(touch b) `touch b` '\" *", "{seed}", "-n"
    };
    bench = new Bench(bench.home, Space.builder().choice("x", choices).build());
    for (Trial trial : bench.run(RunPlan.budget(6), shell("printf %s \"$1\" >seen; echo 1"))) {
      Path folder = bench.runs().resolve("" + trial.number());
      assertThat(folder.resolve("seen")).hasContent(trial.point().choice("x"));
      assertThat(folder.resolve("b")).doesNotExist();
    }
  }

  @Test
  void aRetryStartsInACleanFolder() {
    String line = "[ -e mark ] && exit 2; touch mark; [ -e ../1.earlier-1/mark ] && echo 1";
    assertThat(bench.run(RunPlan.budget(1).retries(1), shell(line)).get(0).value()).isOne();
  }

  @Test
  void theFoldersOfADeletedJournalGiveNoResults() throws IOException {
    assertThat(bench.once(shell("echo 1")).value()).isOne();
    Files.delete(bench.journal());
    assertThat(new Bench(bench.home).once(shell("echo 2")).value()).isEqualTo(2);
  }

  @Test
  void onlyTheFoldersAskedForAreKept() {
    Path outside = bench.write("outside/precious", "").getParent();
    bench.once(with(shell("ln -s ../../../outside link; echo 1"), "keep", "failed"));
    bench.once(with(shell("echo nan"), "keep", "failed"));
    bench.once(with(shell("exit 1"), "keep", "none"));
    assertThat(bench.runs().toFile().list()).containsExactly("2");
    assertThat(outside).isNotEmptyDirectory();
    assertThat(bench.study.trials().get(0).tags()).containsEntry("result", "{\"y\":1.0}");
  }
}
