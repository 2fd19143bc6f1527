package dev.dowser.acquisition;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import java.util.Arrays;
import java.util.Optional;

/** The same gain everywhere, which leaves the choice to feasibility. */
record ConstantScore() implements Score {
  @Override
  public double[] at(Points candidates) {
    return new double[candidates.size()];
  }

  @Override
  public Optional<SmoothFunction> smooth() {
    return Optional.of(
        (x, gradient) -> {
          Arrays.fill(gradient, 0);
          return 0;
        });
  }

  @Override
  public Kind kind() {
    return Kind.LOG_GAIN;
  }
}
