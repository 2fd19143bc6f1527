package dev.dowser.problems.calibration;

/** The Michaelis-Menten rate x1 t / (x2 + t), measured far below saturation. */
public final class Saturation2 extends CurveFit {
  public Saturation2() {
    super(
        "saturation2",
        "Observed data: a saturation curve whose 2 parameters have a correlation of 0.999",
        box(1, 20, 1, 30),
        evenly(12, 0.1, 1.2),
        0.002,
        8,
        11);
  }

  @Override
  double curve(double[] x, double t) {
    return x[0] * t / (x[1] + t);
  }
}
