package dev.dowser.cli;

import static dev.dowser.cli.Cli.dowser;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.core.EarlierResult;
import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CancelCommandTest {
  @TempDir Path home;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  @DisabledOnOs(OS.WINDOWS)
  void aRunningSimulatorIsEndedAndTheRunGoesOn(int parallel) throws Exception {
    Path study = study(parallel);
    CompletableFuture<Cli> run = CompletableFuture.supplyAsync(() -> dowser("run", study));
    long simulator = awaitSimulator();
    dowser("cancel", study, 2).succeeds();

    assertThat(run.get().succeeds().out()).contains("3 done, 1 cancelled");
    assertThat(isRunning(simulator)).isFalse();
    assertThat(dowser("trials", study).column("status"))
        .containsExactly("done", "cancelled", "done", "done");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSimulatorThatAKilledRunLeftIsEnded() throws Exception {
    Path study = study(1);
    Process run = OwnProcess.of("run", study).start();
    long simulator = awaitSimulator();
    run.destroyForcibly().waitFor();
    assertThat(isRunning(simulator)).isTrue();

    assertThat(dowser("cancel", study, 2).succeeds().err()).contains("was stopped");
    assertThat(isRunning(simulator)).isFalse();
  }

  @Test
  void anOutlierLeavesNoTraceInTheModel() {
    Space line = Space.builder().real("x", 0, 1).build();
    Study study = Study.distribution(line).build();
    study.run(
        RunPlan.budget(12),
        run -> Outcome.of(run.trial() == 2 ? 1e4 : Math.sin(5 * run.point().real("x"))));
    study.cancel(2);
    Study clean = Study.distribution(line).build();
    clean.add(
        study.trials().stream()
            .filter(t -> t.number() != 2)
            .map(t -> new EarlierResult(t.point(), t.outcome().orElseThrow()))
            .toList());

    List<Point> at = List.of(study.trials().get(1).point());
    assertThat(study.predict(at)).isEqualTo(clean.predict(at));
  }

  @Test
  void everyCommandReadsCancelledTrialsAndTellBringsOneBack() throws IOException {
    Path study =
        Cli.write(
            home.resolve("b.toml"),
            "budget = 10\n[objective]\nproblem = 'branin'\n[strategy]\nname = 'gp-hedge'\n");
    dowser("run", study).succeeds();
    dowser("cancel", study, 1, 99).isRefused("no trial 99");
    assertThat(dowser("cancel", study, 1, 7, 9).succeeds().err())
        .contains("Trial 7 is cancelled; it gave");

    assertThat(dowser("run", study).succeeds().out()).contains("10 done, 3 cancelled");
    assertThat(Files.readString(Path.of(dowser("report", study).succeeds().out().strip())))
        .contains("3 cancelled");
    Path copy = Cli.write(home.resolve("c.toml"), Files.readString(study));
    dowser("import", copy, Cli.write(home.resolve("b.csv"), dowser("trials", study).out()))
        .succeeds();
    assertThat(dowser("trials", copy).column("status")).hasSize(10).containsOnly("done");
    dowser("tell", study, 7, 1).isRefused("cancelled", "--correct");
    dowser("tell", study, 7, 1, "--correct").succeeds();
    assertThat(dowser("run", study, "--budget", 12).succeeds().out())
        .contains("12 done, 2 cancelled");
  }

  /** Trial 2 never ends by itself. */
  private Path study(int parallel) {
    Cli.write(
        home.resolve("sim.sh"), "[ $1 = 2 ] && echo $$ >../../../pid && exec sleep 600\necho $1\n");
    return Cli.write(
        home.resolve("study.toml"),
        """
        goal = "minimize"
        budget = 3
        parallel = %s
        [parameters]
        x = { low = 0, high = 1 }
        [objective]
        command = ["sh", "sim.sh", "{trial}"]
        """
            .formatted(parallel));
  }

  private long awaitSimulator() throws Exception {
    Path file = home.resolve("pid");
    for (int tries = 0; Files.notExists(file) || !Files.readString(file).endsWith("\n"); tries++) {
      assertThat(tries).isLessThan(6000);
      Thread.sleep(10);
    }
    return Long.parseLong(Files.readString(file).strip());
  }

  private static boolean isRunning(long pid) {
    return ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent();
  }
}
