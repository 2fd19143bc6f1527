package dev.dowser.core.model;

/** Predictive means and variances at many points. The arrays are the receiver's to keep. */
public final class Predictions {
  private final double[] means;
  private final double[] variances;

  /** Wraps two arrays of one length, without copying. */
  public Predictions(double[] means, double[] variances) {
    if (means.length != variances.length) {
      throw new IllegalArgumentException("means and variances differ in number");
    }
    this.means = means;
    this.variances = variances;
  }

  /** The mean at each point. */
  public double[] means() {
    return means;
  }

  /** The variance at each point, never negative. */
  public double[] variances() {
    return variances;
  }
}
