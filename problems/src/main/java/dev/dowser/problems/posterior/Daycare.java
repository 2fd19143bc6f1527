package dev.dowser.problems.posterior;

/** The {@link DaycareSurvey} with x1 = β, x2 = Λ and x3 = θ. */
public final class Daycare extends SimulatorDiscrepancy {
  public Daycare() {
    super(
        "daycare",
        "Infections in day-care centres against a survey simulated at (3.6, 0.6, 0.1); 3 inputs",
        box(0, 11, 0, 2, 0, 1),
        DaycareSurvey.BETA,
        DaycareSurvey.LAMBDA,
        DaycareSurvey.THETA);
  }

  @Override
  double discrepancy(double[] x, long seed) {
    return new DaycareSurvey(x[0], x[1], x[2], seed).discrepancy();
  }
}
