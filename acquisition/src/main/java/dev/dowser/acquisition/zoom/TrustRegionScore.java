package dev.dowser.acquisition.zoom;

import dev.dowser.acquisition.Score;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.task.Domain;
import java.util.Optional;

/**
 * A log gain that is defined in a {@link LocalFrame}, as a score on the unit cube, with a quadratic
 * penalty outside a trust region around the frame's centre.
 */
record TrustRegionScore(Score inside, LocalFrame frame, Domain domain) implements Score {
  // The region's half-width in the frame: longer steps, against the local model's error at its
  // edge.
  private static final double RADIUS = 0.25;

  // A higher weight keeps closer to the region, and makes the score harder to optimise.
  private static final double PENALTY_WEIGHT = 100;

  @Override
  public double[] at(Points candidates) {
    Points framed = frame.into(candidates);
    double[] scores = inside.at(framed);
    double[] unused = new double[framed.dimension()];
    for (int i = 0; i < scores.length; i++) {
      scores[i] += penalty(framed.row(i), unused);
    }
    return scores;
  }

  @Override
  public Optional<SmoothFunction> smooth() {
    return inside
        .smooth()
        .map(
            smooth ->
                (x, gradient) -> {
                  double[] framed = frame.into(x);
                  double[] slopes = new double[x.length];
                  double score = smooth.value(framed, slopes) + penalty(framed, slopes);
                  frame.pullBack(slopes, gradient);
                  return score;
                });
  }

  @Override
  public Kind kind() {
    return Kind.LOG_GAIN;
  }

  @Override
  public int candidates() {
    return 512;
  }

  // 0 within the radius on every axis, and falling steeply past it; adds its gradient.
  private double penalty(double[] framed, double[] gradient) {
    double sum = 0;
    for (int axis = 0; axis < framed.length; axis++) {
      double beyond = Math.abs(framed[axis] - 0.5) / RADIUS - 1;
      if (beyond > 0 && !domain.isCategorical(axis)) {
        sum -= PENALTY_WEIGHT * beyond * beyond;
        gradient[axis] -= Math.copySign(2 * PENALTY_WEIGHT * beyond / RADIUS, framed[axis] - 0.5);
      }
    }
    return sum;
  }
}
