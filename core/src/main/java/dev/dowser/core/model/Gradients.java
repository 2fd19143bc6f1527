package dev.dowser.core.model;

/** A model whose mean and variance are smooth. Gradients along categorical axes are 0. */
public interface Gradients {
  /** The mean at {@code x}; overwrites {@code gradient} with its gradient. */
  double mean(double[] x, double[] gradient);

  /** The mean and variance at {@code x}; overwrites the two arrays with their gradients. */
  Moments predict(double[] x, double[] meanGradient, double[] varianceGradient);
}
