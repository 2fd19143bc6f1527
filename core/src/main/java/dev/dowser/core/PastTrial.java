package dev.dowser.core;

import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.task.Memory;
import java.util.OptionalDouble;

/** A trial, as a strategy sees it. */
record PastTrial(Trial trial, OutputConstraints constraints) implements Attempt {
  static final String SECTION = "strategy";

  @Override
  public double[] point() {
    return trial.place();
  }

  @Override
  public OptionalDouble output() {
    return trial.status() == Trial.Status.DONE
        ? OptionalDouble.of(trial.value())
        : OptionalDouble.empty();
  }

  @Override
  public boolean isPending() {
    return trial.status() == Trial.Status.PENDING;
  }

  @Override
  public boolean isInfeasible() {
    return trial.status() == Trial.Status.DONE && !constraints.areMetBy(trial);
  }

  @Override
  public Memory memory() {
    Memory stored = trial.origin().memory();
    return stored.isEmpty() ? stored : stored.section(SECTION);
  }
}
