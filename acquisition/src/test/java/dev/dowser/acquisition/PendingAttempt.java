package dev.dowser.acquisition;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.task.Memory;
import java.util.OptionalDouble;

/** A trial at one point whose outcome is awaited. */
public record PendingAttempt(Points place) implements Attempt {
  @Override
  public double[] point() {
    return place.row(0);
  }

  @Override
  public OptionalDouble output() {
    return OptionalDouble.empty();
  }

  @Override
  public boolean isPending() {
    return true;
  }

  @Override
  public Memory memory() {
    return Memory.EMPTY;
  }
}
