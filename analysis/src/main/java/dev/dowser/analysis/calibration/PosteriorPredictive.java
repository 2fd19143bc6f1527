package dev.dowser.analysis.calibration;

import dev.dowser.core.calibration.MeasuredOutput;
import dev.dowser.core.calibration.Projection;
import dev.dowser.core.numerics.Points;
import dev.dowser.sampling.calibration.EmulatedLikelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/** The outputs that the emulator predicts at some posterior draws, beside the measured data. */
public final class PosteriorPredictive {
  private final EmulatedLikelihood likelihood;
  private final double[][] summaries;

  /**
   * One output's predictions at the measured places, in its own units.
   *
   * @param measured the data
   * @param low where the central 95% of the posterior's curves starts at each place
   * @param median their median
   * @param high where it ends
   * @param errors the sd of each measurement about the curve: stated, inferred or the simulator's
   */
  public record Band(
      MeasuredOutput measured,
      List<Double> low,
      List<Double> median,
      List<Double> high,
      List<Double> errors) {}

  /** At these draws, on the unit cube. */
  public PosteriorPredictive(EmulatedLikelihood likelihood, Points draws) {
    this.likelihood = likelihood;
    summaries = likelihood.summaries(draws);
  }

  /** For each output whose errors are inferred, the posterior median of their sd. */
  public Map<String, Double> errorSds() {
    Map<String, Double> sds = new LinkedHashMap<>();
    List<Projection> projections = likelihood.emulator().projections();
    for (int output = 0; output < projections.size(); output++) {
      MeasuredOutput measured = projections.get(output).measured();
      if (likelihood.isInferred(projections.get(output))) {
        sds.put(measured.name(), measured.units()[0] * Math.sqrt(errorVariance(output)));
      }
    }
    return Collections.unmodifiableMap(sds);
  }

  /** The band of each output. It includes the emulator's uncertainty, but not the errors. */
  public List<Band> bands(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int features = likelihood.emulator().features().size();
    List<double[]> drawn = new ArrayList<>();
    for (double[] summary : summaries) {
      drawn.add(
          IntStream.range(0, features)
              .mapToDouble(
                  k ->
                      summary[k]
                          + Math.sqrt(likelihood.modelVariance(summary, k)) * random.nextGaussian())
              .toArray());
    }
    List<Band> bands = new ArrayList<>();
    int first = 0;
    for (Projection projection : likelihood.emulator().projections()) {
      bands.add(band(bands.size(), first, drawn));
      first += projection.features();
    }
    return bands;
  }

  EmulatedLikelihood likelihood() {
    return likelihood;
  }

  /** The mean over the draws of a function of their summaries. */
  double mean(ToDoubleFunction<double[]> ofSummary) {
    return Arrays.stream(summaries).mapToDouble(ofSummary).average().orElseThrow();
  }

  /** The median over the draws of a function of their summaries. */
  double median(ToDoubleFunction<double[]> ofSummary) {
    return Arrays.stream(summaries).mapToDouble(ofSummary).sorted().toArray()[summaries.length / 2];
  }

  // Given the parameters, the sum of squares over the variance is chi-squared.
  private double errorVariance(int output) {
    Projection projection = likelihood.emulator().projections().get(output);
    double best = median(summary -> likelihood.errorVariances(summary)[output]);
    int size = projection.measured().size();
    return likelihood.isInferred(projection)
        ? best * size / new ChiSquaredDistribution(null, size).inverseCumulativeProbability(0.5)
        : best;
  }

  private Band band(int output, int first, List<double[]> drawn) {
    Projection projection = likelihood.emulator().projections().get(output);
    MeasuredOutput measured = projection.measured();
    Points curves =
        Points.of(
            measured.size(),
            drawn.stream().map(each -> projection.residuals(each, first)).toList());
    double[] noise =
        IntStream.range(first, first + projection.features())
            .mapToDouble(k -> mean(summary -> likelihood.noiseVariance(summary, k)))
            .toArray();
    double[] scatter =
        likelihood.isNoisy() ? projection.scatter(noise) : new double[measured.size()];
    double error = errorVariance(output);
    List<List<Double>> rows =
        List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    double[] levels = {0.025, 0.5, 0.975};
    for (int i = 0; i < measured.size(); i++) {
      double[] sorted = Arrays.stream(curves.column(i)).sorted().toArray();
      for (int row = 0; row < levels.length; row++) {
        rows.get(row)
            .add(
                measured.values()[i]
                    + measured.units()[i] * sorted[(int) (levels[row] * sorted.length)]);
      }
      rows.get(3).add(measured.units()[i] * Math.sqrt(error + scatter[i]));
    }
    return new Band(measured, rows.get(0), rows.get(1), rows.get(2), rows.get(3));
  }
}
