package dev.dowser.acquisition.zoom;

import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.score.MomentScore;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A local model's log gain, with a quadratic penalty outside a box around the centre of a {@link
 * LocalFrame}. A point that the frame does not cover gains nothing.
 */
record TrustRegionScore(MomentScore gain, LocalFrame frame, Domain domain) implements Score {
  // The box's half-width in the frame: longer steps, against the local model's error at its edge.
  private static final double RADIUS = 0.4;

  // Higher weights keep closer to the box and to the cube, and make the score harder to optimise.
  private static final double BOX_WEIGHT = 100;
  private static final double CUBE_WEIGHT = 1e4;

  // Of one search in the frame: a step's time against how closely the maximum is reached.
  private static final int EVALUATIONS = 100;

  @Override
  public double[] at(Points candidates) {
    double[] scores = gain.at(candidates);
    double[] unused = new double[candidates.dimension()];
    for (int i = 0; i < scores.length; i++) {
      double[] x = candidates.row(i);
      scores[i] = frame.covers(x) ? scores[i] + penalty(x, unused) : Double.NEGATIVE_INFINITY;
    }
    return scores;
  }

  @Override
  public Optional<SmoothFunction> smooth() {
    return gain.smooth()
        .map(smooth -> (x, gradient) -> smooth.value(x, gradient) + penalty(x, gradient));
  }

  @Override
  public Kind kind() {
    return Kind.LOG_GAIN;
  }

  @Override
  public int candidates() {
    return 128;
  }

  /**
   * The lowest mean, and the highest gain near it. A search on the cube would crawl along a narrow
   * valley.
   */
  @Override
  public List<double[]> hints() {
    Gradients gradients = gain.model().require(Gradients.class, "zoom");
    double[] lowest = minimize(gradients::mean, new double[frame.rows().length]);
    double[] highest =
        minimize(
            (x, gradient) -> {
              double score = gain.at(gradients, x, gradient);
              Vectors.scale(gradient, -1, gradient.length);
              return -score;
            },
            lowest);
    return Stream.of(lowest, highest)
        .flatMap(each -> domain.nearest(frame.outOf(each)).stream())
        .toList();
  }

  private double[] minimize(SmoothFunction onCube, double[] start) {
    double[] upper = new double[start.length];
    Arrays.fill(upper, RADIUS);
    return BoundedQuasiNewton.within(Arrays.stream(upper).map(bound -> -bound).toArray(), upper)
        .firstStep(RADIUS / 50)
        .evaluations(EVALUATIONS)
        .minimize(
            (coordinates, gradient) -> {
              double[] x = frame.outOf(coordinates);
              double[] slopes = new double[x.length];
              double value = onCube.value(x, slopes);
              for (int axis = 0; axis < x.length; axis++) {
                double beyond = x[axis] - Math.max(0, Math.min(1, x[axis]));
                value += CUBE_WEIGHT * beyond * beyond;
                slopes[axis] += 2 * CUBE_WEIGHT * beyond;
              }
              System.arraycopy(frame.gradientOf(slopes), 0, gradient, 0, gradient.length);
              return value;
            },
            start)
        .point();
  }

  // 0 within the box, and falling steeply past it; adds its gradient.
  private double penalty(double[] x, double[] gradient) {
    double[] coordinates = frame.into(x);
    double sum = 0;
    for (int k = 0; k < coordinates.length; k++) {
      double beyond = Math.abs(coordinates[k]) / RADIUS - 1;
      if (beyond > 0) {
        sum -= BOX_WEIGHT * beyond * beyond;
        double slope = Math.copySign(2 * BOX_WEIGHT * beyond / RADIUS, -coordinates[k]);
        Vectors.addScaled(gradient, slope, frame.rows()[k], x.length);
      }
    }
    return sum;
  }
}
