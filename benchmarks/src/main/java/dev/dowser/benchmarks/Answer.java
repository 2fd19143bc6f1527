package dev.dowser.benchmarks;

/** What a job computed, and how long that took. */
final class Answer {
  private final double millis;
  private final double[] numbers;

  Answer(double millis, double... numbers) {
    this.millis = millis;
    this.numbers = numbers;
  }

  double millis() {
    return millis;
  }

  double[] numbers() {
    return numbers;
  }

  Answer summarised(double summary) {
    return new Answer(millis, summary);
  }
}
