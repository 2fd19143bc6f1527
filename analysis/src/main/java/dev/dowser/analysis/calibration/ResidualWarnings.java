package dev.dowser.analysis.calibration;

import dev.dowser.core.calibration.MeasuredOutput;
import dev.dowser.core.calibration.Projection;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.text.Decimals;
import dev.dowser.sampling.calibration.EmulatedLikelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/** Warns when the data do not scatter about the best fit as the likelihood takes them to. */
public final class ResidualWarnings {
  // The chance of a false alarm, where the simulator and the errors are right.
  private static final double SIGNIFICANCE = 1e-3;
  // Neighbouring residuals with this correlation make the intervals 1.7 times too narrow.
  private static final double NOTABLE_CORRELATION = 0.5;
  // In standard errors of a correlation between independent residuals.
  private static final double SIGNIFICANT_CORRELATION = 3.5;
  // The residuals' size over the data's spread: the first is wrong in any case, and the second if
  // they also run smoothly, by so many standard errors.
  private static final double WORSE_THAN_A_CONSTANT = 1.5;
  private static final double NEARLY_A_CONSTANT = 0.6;
  private static final double NOTABLE_SMOOTHNESS = 2.3;
  // A noisy output's remainder may have few degrees of freedom, and so a long tail.
  private static final double REMAINDER_FACTOR = 10;

  private final EmulatedLikelihood likelihood;
  private final double[] best;
  private final int parameters;
  private final List<String> found = new ArrayList<>();

  private ResidualWarnings(EmulatedLikelihood likelihood, double[] bestFit) {
    this.likelihood = likelihood;
    best = likelihood.summaries(Points.of(bestFit))[0];
    parameters = bestFit.length;
  }

  /** Each as a sentence with its remedy, from the best fit on the unit cube. */
  public static List<String> of(EmulatedLikelihood likelihood, double[] bestFit) {
    ResidualWarnings warnings = new ResidualWarnings(likelihood, bestFit);
    warnings.checkSize();
    int first = 0;
    for (Projection projection : likelihood.emulator().projections()) {
      if (!likelihood.isNoisy() && !warnings.checkExplains(projection, first)) {
        warnings.checkCorrelation(projection, first);
      }
      warnings.checkInference(projection);
      first += projection.features();
    }
    return warnings.found;
  }

  private void checkSize() {
    double[] terms = likelihood.chiSquareTerms(best);
    double total = 0;
    int values = 0;
    List<String> misfits = new ArrayList<>();
    int first = 0;
    int outputs = likelihood.emulator().projections().size();
    for (Projection projection : likelihood.emulator().projections()) {
      double sum = Arrays.stream(terms, first, first + projection.features()).sum();
      first += projection.features();
      if (!likelihood.isInferred(projection)) {
        int count = likelihood.isNoisy() ? projection.features() : projection.measured().size();
        sum +=
            likelihood.isNoisy()
                ? 0
                : Math.max(0, projection.remainder() - projection.remainderVariance());
        total += sum;
        values += count;
        if (isTooLarge(sum, count, SIGNIFICANCE / outputs) || isNeverSimulated(projection)) {
          misfits.add(projection.measured().name());
        }
      }
    }
    if (!misfits.isEmpty() || isTooLarge(total, values, SIGNIFICANCE)) {
      double ratio = Math.sqrt(total / Math.max(1, values));
      found.add(
          ("No parameters fit the data%s within their errors%s, so the intervals are too narrow;"
                  + " check the units and the bounds, %s.")
              .formatted(
                  misfits.isEmpty() ? "" : " of " + String.join(" and ", misfits),
                  ratio > 1
                      ? " (the residuals are " + Decimals.rounded(ratio, 2) + " times as large)"
                      : "",
                  likelihood.isNoisy()
                      ? "or give a larger sd"
                      : "and if those are right, leave sd out to have it inferred"));
    }
  }

  private static boolean isTooLarge(double chiSquare, int values, double significance) {
    return values > 0
        && new ChiSquaredDistribution(null, values).cumulativeProbability(chiSquare)
            > 1 - significance;
  }

  // The data differ from every run of a noisy simulator in a way that no feature holds.
  private boolean isNeverSimulated(Projection projection) {
    int others = projection.measured().size() - projection.features();
    double expected =
        projection.remainderVariance() + (projection.measured().hasStatedErrors() ? others : 0);
    return likelihood.isNoisy()
        && others > 0
        && projection.remainder() > REMAINDER_FACTOR * expected + 1e-18;
  }

  /** Whether it warns that an inferred error has taken up all that there was to explain. */
  private boolean checkExplains(Projection projection, int first) {
    double[] residuals = orderedResiduals(projection, first);
    int n = residuals.length;
    double squares = Vectors.dot(residuals, residuals, n);
    double steps =
        IntStream.range(1, n).mapToDouble(i -> Math.pow(residuals[i] - residuals[i - 1], 2)).sum();
    // Von Neumann's ratio in standard errors. Flat data with independent errors rightly leave a
    // misfit of 1.
    double smoothness = (1 - steps / (2 * squares)) / Math.sqrt((n - 2.0) / (n * (double) n - 1));
    double misfit = Math.sqrt(squares / n);
    boolean unexplained =
        likelihood.isInferred(projection)
            && (misfit > WORSE_THAN_A_CONSTANT
                || (misfit > NEARLY_A_CONSTANT && smoothness > NOTABLE_SMOOTHNESS));
    if (unexplained) {
      found.add(
          "The best fit explains next to nothing of %s: its residuals are %s times the data's own spread, and were taken for errors. Check the units of the values and of their places, and the bounds."
              .formatted(projection.measured().name(), Decimals.rounded(misfit, 2)));
    }
    return unexplained;
  }

  private double[] orderedResiduals(Projection projection, int first) {
    double[] residuals = projection.residuals(best, first);
    double[] places = projection.measured().places();
    return IntStream.range(0, places.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> places[i]))
        .mapToDouble(i -> residuals[i])
        .toArray();
  }

  private void checkCorrelation(Projection projection, int first) {
    MeasuredOutput measured = projection.measured();

    double[] sorted = orderedResiduals(projection, first);
    int n = sorted.length;
    double squares = Vectors.dot(sorted, sorted, n);
    double correlation = Vectors.dot(sorted, Arrays.copyOfRange(sorted, 1, n), n - 1) / squares;
    // Residuals far below the stated errors, as of data without noise, do no harm.
    boolean notable = !measured.hasStatedErrors() || squares > 0.25 * n;
    if (notable
        && correlation > Math.max(NOTABLE_CORRELATION, SIGNIFICANT_CORRELATION / Math.sqrt(n))) {
      found.add(
          ("Neighbouring residuals of %s go together (correlation %s), so the intervals are too"
                  + " narrow: the simulator misses a feature of the data, or the errors are not"
                  + " independent. Look at the residuals in the report, and thin the data or mend the simulator.")
              .formatted(measured.name(), Decimals.rounded(correlation, 2)));
    }
  }

  private void checkInference(Projection projection) {
    int size = projection.measured().size();
    if (likelihood.isInferred(projection) && size <= parameters) {
      found.add(
          "The %s values of %s are too few to tell their error beside %s parameters, which may fit them exactly; give their sd."
              .formatted(size, projection.measured().name(), parameters));
    }
  }
}
