package dev.dowser.problems.calibration;

/**
 * A resonance's gain over the frequency t: x1 at rest, the peak at x2, the damping x3, an offset
 * x4.
 */
public final class Resonance4 extends CurveFit {
  public Resonance4() {
    super(
        "resonance4",
        "Observed data: a resonance peak; 4 parameters",
        box(0.5, 2, 0.7, 1.5, 0.08, 0.5, -0.5, 0.5),
        evenly(60, 0.1, 2.5),
        0.05,
        1.1,
        1.05,
        0.15,
        0.1);
  }

  @Override
  double curve(double[] x, double t) {
    double ratio = t / x[1];
    return x[0] / Math.hypot(1 - ratio * ratio, 2 * x[2] * ratio) + x[3];
  }
}
