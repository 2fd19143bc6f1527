package dev.dowser.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WaitingLineTest {
  private final List<String> lines = new ArrayList<>();
  private final List<Runnable> due = new ArrayList<>();
  private final WaitingLine waiting = new WaitingLine(lines::add, due::add);

  @Test
  void theChangesOfOnePollMakeOneLineAndNoChangeMakesNone() {
    poll(
        List.of(
            Map.of("Resources", 1),
            Map.of("Resources", 1, "Priority", 1),
            Map.of("Resources", 1, "Priority", 2)));
    poll(List.of(Map.of("Priority", 2), Map.of("Resources", 1, "Priority", 2)));
    poll(List.of(Map.of("Priority", 3)));
    poll(List.of(Map.of()));
    waiting.close();
    poll(List.of(Map.of("Priority", 1)));
    assertThat(lines)
        .containsExactly("3 waiting (Priority 2, Resources 1)", "3 waiting (Priority)", "");
  }

  private void poll(List<Map<String, Integer>> changes) {
    changes.forEach(waiting::update);
    due.forEach(Runnable::run);
    due.clear();
  }
}
