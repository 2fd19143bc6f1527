package dev.dowser.runner.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dowser.core.Parameter;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.StopReason;
import dev.dowser.core.Trial;
import dev.dowser.runner.Bench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundingTest {
  @TempDir Path home;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{x:%.2f}",
        "{x:%.1e}",
        "{x:%.2g}",
        "{x:%+10.3E} {x:%.1f} {x}",
        "{x:%.2f} {x:%.1g}"
      })
  void aTrialHoldsWhatEveryPlaceholderGave(String placeholders) throws IOException {
    Bench bench = new Bench(home, Space.builder().log("x", 0.104, 29.96).build(), 2);
    bench.write("deck", placeholders);
    List<Trial> trials =
        bench.run(
            RunPlan.budget(4),
            Map.of("command", List.of("echo", "1"), "templates", List.of("deck")));

    assertThat(trials)
        .hasSize(4)
        .map(Trial::point)
        .doesNotHaveDuplicates()
        .allMatch(bench.study.space()::contains);
    for (Trial trial : trials) {
      assertThat(
              Files.readString(bench.runs().resolve(trial.number() + "/deck"))
                  .strip()
                  .split(" +", -1))
          .allMatch(word -> Double.parseDouble(word) == trial.point().real("x"));
    }
  }

  @Test
  void eachRoundedPointWithinTheBoundsAndAnEquationIsRunOnce() {
    Space space =
        Space.builder()
            .real("x", 0.04, 0.56)
            .real("b", 0, 1)
            .real("c", 0, 0.2)
            .constraint("x + b + c == 1")
            .build();
    Bench bench = new Bench(home, space, 2);
    List<Trial> trials =
        bench.run(RunPlan.budget(30), command("echo {x:%.1f} # {b:%.1f} {c:%.1f}"));

    assertThat(bench.study.stopReason()).contains(StopReason.SPACE_USED_UP);
    assertThat(trials)
        .hasSize(5 * 3)
        .allMatch(t -> t.value() == t.point().real("x"))
        .map(Trial::point)
        .doesNotHaveDuplicates()
        .allMatch(space::contains);
  }

  @Test
  void anIntegerIsRoundedToo() {
    Bench bench = new Bench(home, Space.builder().integer("x", 1, 100_000).build(), 2);

    assertThat(bench.run(RunPlan.budget(4), command("echo {x:%.1e}")))
        .allMatch(t -> t.value() == t.point().integer("x"));
  }

  @Test
  void trialsRecordedBeforeTheRoundingAreNotRunAgain() {
    Bench bench = new Bench(home, Space.builder().real("x", 0, 4).build(), 2);
    bench.study.run(1, p -> 1);
    List<Trial> trials = bench.run(RunPlan.budget(30), command("echo {x:%.0f}"));

    assertThat(trials).map(t -> Math.round(t.point().real("x"))).hasSize(5).doesNotHaveDuplicates();
    assertThat(trials).noneMatch(t -> t.number() > 2 && t.origin().chosenBy().equals("fill"));
    assertThat(bench.notes).anyMatch(note -> note.contains("more digits than the formats"));
  }

  @Test
  void whatCannotBeRoundedIsRefusedBeforeAnyRun() {
    refused(Space.builder().log("x", 1e-6, 1e-3), "%.2f", "fewer than two values");
    refused(Space.builder().add(Parameter.choice("x", List.of(0.125, 1))), "%.2f", "0.125 as 0.13");
    refused(Space.builder().real("x", 0.125, 0.125).real("b", 0, 1), "%.2f", "0.125 as 0.13");
    refused(
        Space.builder().add(Parameter.real("x", 0, 1).step(0.125)), "%.2f", "not one of its steps");
    refused(
        Space.builder().real("x", 0, 1).constraint("x >= 0.51").constraint("x <= 0.59"),
        "%.1f",
        "rounded");
    refused(Space.builder().real("x", 0, 1), "%d", "use %.0f");
    refused(Space.builder().real("x", 0, 1), "%.4s", "cuts a number");
  }

  private void refused(Space.Builder space, String format, String message) {
    Bench bench = new Bench(home, space.build(), 2);
    assertThatThrownBy(() -> bench.once(command("echo {x:" + format + "}")))
        .hasMessageContaining(message);
    assertThat(bench.study.trials()).isEmpty();
  }

  private static Map<String, Object> command(String line) {
    return Map.of("command", List.of("sh", "-c", line));
  }
}
