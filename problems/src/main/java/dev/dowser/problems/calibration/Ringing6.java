package dev.dowser.problems.calibration;

/** A damped oscillation on a drifting baseline: x1 exp(-x2 t) cos(x3 t + x4) + x5 + x6 t. */
public final class Ringing6 extends CurveFit {
  public Ringing6() {
    super(
        "ringing6",
        "Observed data: a ringing waveform of 1000 points; 6 parameters",
        box(0.5, 2, 0.2, 1, 2, 4, -1, 1, -0.5, 0.5, -0.1, 0.1),
        evenly(1000, 0, 6),
        0.05,
        1.3,
        0.45,
        3.2,
        0.3,
        0.1,
        -0.03);
  }

  @Override
  double curve(double[] x, double t) {
    return x[0] * Math.exp(-x[1] * t) * Math.cos(x[2] * t + x[3]) + x[4] + x[5] * t;
  }
}
