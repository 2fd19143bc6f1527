package dev.dowser.core.domain;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.InputPrior;

/** A prior whose draws have each inactive axis at its agreed place, where a model knows it. */
record ConditionalPrior(InputPrior base, CubeActivation activation) implements InputPrior {
  @Override
  public double logDensity(double[] x, double[] gradient) {
    return base.logDensity(x, gradient);
  }

  @Override
  public double[] logDensities(Points points) {
    return base.logDensities(points);
  }

  @Override
  public Points fromUniform(Points uniform, boolean[] redrawn) {
    return activation.canonical(base.fromUniform(uniform, redrawn));
  }

  @Override
  public boolean isIndependent() {
    return false;
  }

  @Override
  public boolean isUniform() {
    return base.isUniform();
  }
}
