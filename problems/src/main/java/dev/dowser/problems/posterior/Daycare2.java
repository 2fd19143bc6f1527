package dev.dowser.problems.posterior;

/** The {@link DaycareSurvey} with x1 = Λ and x2 = θ, and β fixed as in Zimmerman (2018). */
public final class Daycare2 extends SimulatorDiscrepancy {
  private static final double BETA = 3.589;

  public Daycare2() {
    super(
        "daycare2",
        "As daycare, with the rate of infection within a centre fixed; 2 inputs",
        box(0, 2, 0, 1),
        DaycareSurvey.LAMBDA,
        DaycareSurvey.THETA);
  }

  @Override
  double discrepancy(double[] x, long seed) {
    return new DaycareSurvey(BETA, x[0], x[1], seed).discrepancy();
  }
}
