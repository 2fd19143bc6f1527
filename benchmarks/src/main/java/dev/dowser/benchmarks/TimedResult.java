package dev.dowser.benchmarks;

/** What a job computed, and how long that took. */
final class TimedResult {
  private final double millis;
  private final double[] numbers;

  TimedResult(double millis, double... numbers) {
    this.millis = millis;
    this.numbers = numbers;
  }

  double millis() {
    return millis;
  }

  double[] numbers() {
    return numbers;
  }

  TimedResult withSummary(double summary) {
    return new TimedResult(millis, summary);
  }
}
