package dev.dowser.core.model;

/** A model that can take in one more observation without being trained again. */
public interface Conditioning {
  /** The model that has also seen {@code value} at {@code x}, through noise of this variance. */
  Model conditionedOn(double[] x, double value, double noiseVariance);
}
