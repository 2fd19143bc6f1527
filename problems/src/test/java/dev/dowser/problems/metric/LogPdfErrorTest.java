package dev.dowser.problems.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.core.Point;
import dev.dowser.core.Problem;
import dev.dowser.core.Study;
import dev.dowser.core.task.Goal;
import dev.dowser.problems.Checkpoint;
import dev.dowser.problems.distribution.OakleyOhagan;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LogPdfErrorTest {
  @Test
  void agreesWithDirectKernelSums() {
    Problem problem = new OakleyOhagan();
    Study study =
        Study.distribution(problem.space())
            .initial(8)
            .surrogate("gp", Map.of("signal-variance", 9))
            .threads(1)
            .build();
    study.run(8, problem::value);
    List<Point> grid =
        IntStream.range(0, 10_000)
            .mapToObj(
                i ->
                    problem
                        .space()
                        .decode(new double[] {i % 100 / 99.0, Math.floorDiv(i, 100) / 99.0}))
            .toList();
    double[] weights =
        grid.stream()
            .mapToDouble(p -> Math.exp(-Math.pow(Math.hypot(p.real("x1"), p.real("x2")), 2) / 2))
            .toArray();
    double[] truth = grid.stream().mapToDouble(problem::value).toArray();
    double[] predicted =
        study.predict(grid).stream().mapToDouble(prediction -> prediction.mean()).toArray();
    DoubleUnaryOperator one = logDensity(truth, weights);
    DoubleUnaryOperator other = logDensity(predicted, weights);
    DoubleSummaryStatistics span =
        DoubleStream.concat(Arrays.stream(truth), Arrays.stream(predicted)).summaryStatistics();
    double range = span.getMax() - span.getMin();
    double area =
        IntStream.range(0, 200)
                .mapToDouble(i -> span.getMin() + range * (1.02 * (i + 0.5) / 200 - 0.01))
                .map(y -> Math.abs(one.applyAsDouble(y) - other.applyAsDouble(y)))
                .sum()
            * 1.02
            * range
            / 200;

    assertThat(
            new LogPdfError()
                .prepare(problem, Goal.DISTRIBUTION)
                .applyAsDouble(new Checkpoint(study)))
        .isGreaterThan(1)
        .isCloseTo(area, withinPercentage(0.5));
  }

  private static DoubleUnaryOperator logDensity(double[] values, double[] weights) {
    double total = Arrays.stream(weights).sum();
    double concentration = Arrays.stream(weights).map(w -> w * w / total / total).sum();
    double mean = expectation(values, weights, y -> y);
    double variance =
        expectation(values, weights, y -> (y - mean) * (y - mean)) / (1 - concentration);
    double h = Math.sqrt(variance) * Math.pow(concentration, 0.2);
    return at ->
        Math.max(
            -14,
            Math.log(
                expectation(values, weights, y -> Math.exp(-(y - at) * (y - at) / (2 * h * h)))
                    / (h * Math.sqrt(2 * Math.PI))));
  }

  private static double expectation(double[] values, double[] weights, DoubleUnaryOperator of) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * of.applyAsDouble(values[i]);
      total += weights[i];
    }
    return sum / total;
  }
}
