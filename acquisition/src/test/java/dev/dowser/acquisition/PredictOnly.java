package dev.dowser.acquisition;

import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;

/** A model with none of the capabilities of the one that it wraps. */
public record PredictOnly(Model inner) implements Model {
  @Override
  public Observations observations() {
    return inner.observations();
  }

  @Override
  public Predictions predict(Points points) {
    return inner.predict(points);
  }

  @Override
  public double noiseVariance(double[] x) {
    return inner.noiseVariance(x);
  }
}
