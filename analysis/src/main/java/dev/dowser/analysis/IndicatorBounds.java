package dev.dowser.analysis;

import dev.dowser.core.model.Observations;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Event;
import dev.dowser.density.WeightedPoints;
import dev.dowser.sampling.tail.ImportanceSampler;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Nearest-neighbour bounds on an event whose output is an indicator. Such results tell on which
 * side of the event's boundary they lie and no more, so a smooth model's interval does not hold.
 *
 * @param low the prior's mass that is clearly nearer to a result in the event than to one outside
 * @param high the mass that is not clearly nearer to one outside
 */
record IndicatorBounds(double low, double high) {
  // The share of the results' range that the step at the level must span. A lower one would also
  // take a heavy tail for an indicator.
  private static final double LEAST_STEP = 0.9;
  // The ratio of distances that is clear: a higher one holds the truth more often, and says less.
  private static final double CLEAR_RATIO = 2;
  // More points resolve smaller bounds; each is compared with every result.
  private static final int POINTS = 4096;

  /** Whether the results fall in two tight groups, one on each side of the level. */
  static boolean isIndicator(double[] outputs, Event event) {
    DoubleSummaryStatistics in = Arrays.stream(outputs).filter(event::holds).summaryStatistics();
    DoubleSummaryStatistics out =
        Arrays.stream(outputs).filter(y -> !event.holds(y)).summaryStatistics();
    double range = Math.max(in.getMax(), out.getMax()) - Math.min(in.getMin(), out.getMin());
    double step = Math.max(in.getMin() - out.getMax(), out.getMin() - in.getMax());
    return in.getCount() > 0 && out.getCount() > 0 && step > LEAST_STEP * range;
  }

  static IndicatorBounds of(Domain domain, Observations results, Event event, long seed) {
    WeightedPoints sample = ImportanceSampler.ofTails(domain).draw(POINTS, seed);
    PriorMetric metric = new PriorMetric(domain.samplePrior(POINTS, seed));
    double[][] nearest = new double[2][sample.points().size()];
    Arrays.stream(nearest).forEach(side -> Arrays.fill(side, Double.POSITIVE_INFINITY));
    for (int result = 0; result < results.size(); result++) {
      double[] side = nearest[event.holds(results.outputs()[result]) ? 1 : 0];
      double[] squares = metric.squaredDistances(sample.points(), results.points().row(result));
      Arrays.setAll(side, i -> Math.min(side[i], squares[i]));
    }
    double ratio = CLEAR_RATIO * CLEAR_RATIO;
    double low = 0;
    double high = 0;
    for (int i = 0; i < sample.points().size(); i++) {
      low += ratio * nearest[1][i] < nearest[0][i] ? sample.weights()[i] : 0;
      high += nearest[1][i] < ratio * nearest[0][i] ? sample.weights()[i] : 0;
    }
    return new IndicatorBounds(low / sample.total(), high / sample.total());
  }
}
