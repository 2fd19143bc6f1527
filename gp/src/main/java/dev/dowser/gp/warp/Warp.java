package dev.dowser.gp.warp;

import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.numerics.StandardNormal;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** An output transform: an increasing map, followed by standardisation. */
public final class Warp implements OutputScale {
  // The quadrature of the output's moments spans ±8 sd: finer nodes cost more inverse maps.
  private static final double NODE_SPACING = 0.25;
  private static final int NODES_EACH_SIDE = 32;

  // Keeps an output and its square finite.
  private static final double LARGEST_EXPONENT = 300;

  private final DoubleUnaryOperator forward;
  private final DoubleUnaryOperator inverse;
  private final OutputScale standard;

  private Warp(DoubleUnaryOperator forward, DoubleUnaryOperator inverse, OutputScale standard) {
    this.forward = forward;
    this.inverse = inverse;
    this.standard = standard;
  }

  /** The observations as log(y), or as log(y + shift) if some output is not above 0. */
  public static Observations logarithm(Observations plain) {
    double lowest = Arrays.stream(plain.outputs()).min().orElseThrow();
    double next = Arrays.stream(plain.outputs()).filter(y -> y > lowest).min().orElse(lowest + 1);
    double origin = lowest > 0 ? 0 : lowest - (next - lowest);
    return apply(
        plain,
        y -> Math.log(Math.max(y - origin, Double.MIN_NORMAL)),
        value -> origin + Math.exp(Math.min(value, LARGEST_EXPONENT)));
  }

  /** The observations as √y, mirrored for negative outputs. */
  public static Observations squareRoot(Observations plain) {
    return apply(plain, y -> Math.copySign(Math.sqrt(Math.abs(y)), y), v -> v * Math.abs(v));
  }

  static Observations apply(
      Observations plain, DoubleUnaryOperator forward, DoubleUnaryOperator inverse) {
    boolean maximizing = plain.scale().toOutput(1) < plain.scale().toOutput(0);
    double[] warped = Arrays.stream(plain.outputs()).map(forward).toArray();
    OutputScale standard = Observations.standardized(plain.points(), warped, maximizing).scale();
    return plain.rescaled(new Warp(forward, inverse, standard));
  }

  @Override
  public double toModel(double output) {
    return standard.toModel(forward.applyAsDouble(output));
  }

  @Override
  public double toOutput(double value) {
    return inverse.applyAsDouble(standard.toOutput(value));
  }

  // By the trapezoid rule, which converges geometrically against a normal density.
  @Override
  public Moments toOutput(Moments value) {
    double centre = toOutput(value.mean());
    double first = 0;
    double second = 0;
    for (int node = -NODES_EACH_SIDE; node <= NODES_EACH_SIDE; node++) {
      double z = node * NODE_SPACING;
      double weight = NODE_SPACING * StandardNormal.density(z);
      double deviation = toOutput(value.mean() + z * value.sd()) - centre;
      first += weight * deviation;
      second += weight * deviation * deviation;
    }
    return new Moments(centre + first, Math.max(0, second - first * first));
  }
}
