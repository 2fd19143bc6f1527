package dev.dowser.core;

import dev.dowser.core.numerics.Workers;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Task;
import dev.dowser.core.task.ThresholdRule;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** A study's settings, as its providers see them. */
record StudyTask(
    Goal goal,
    Domain domain,
    Optional<Event> event,
    OptionalDouble threshold,
    ThresholdRule thresholdRule,
    boolean isNoisy,
    long seed,
    Workers workers,
    Plugins plugins,
    Consumer<String> notes)
    implements Task {
  StudyTask {
    Set<String> said = ConcurrentHashMap.newKeySet();
    Consumer<String> listener = notes;
    notes =
        message -> {
          if (said.add(message)) {
            listener.accept(message);
          }
        };
  }

  /** The task of modelling a constraint's residual, whose lower values are the better ones. */
  StudyTask ofResidual() {
    return new StudyTask(
        Goal.MINIMIZE,
        domain,
        Optional.empty(),
        OptionalDouble.empty(),
        thresholdRule,
        isNoisy,
        seed,
        workers,
        plugins,
        note -> {});
  }

  @Override
  public void note(String message) {
    notes.accept(message);
  }
}
