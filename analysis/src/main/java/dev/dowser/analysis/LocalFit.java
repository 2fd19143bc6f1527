package dev.dowser.analysis;

import dev.dowser.core.design.Response;
import dev.dowser.core.design.RunMap;
import dev.dowser.core.model.LeaveOneOut;
import dev.dowser.core.model.Observations;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Leave-one-out errors of a failure's margin, among the runs near one design. A smooth model takes
 * a jump or a ridge that few runs have met for a small bump, and may be sure of a wrong chance. It
 * then still misses some results there by more than the scenarios make them vary.
 */
final class LocalFit {
  // The distance on the cube within which a run's design counts. A longer one also counts errors
  // that do not bear on this design.
  private static final double NEAR = 0.15;

  // A miss counts from this many standard deviations of the margin over the scenarios, from this
  // share of its spread over all results, and from this share of the way to the failure. Lower
  // limits catch more wrong answers, and warn of more good ones.
  private static final double LEAST_MISS = 1;
  private static final double LEAST_SHARE_OF_SPREAD = 0.02;
  private static final double LEAST_SHARE_OF_MARGIN = 0.2;

  /**
   * A result that the others do not predict.
   *
   * @param trial its number
   * @param output the output
   * @param size the error, in standard deviations of the margin
   */
  record Miss(int trial, String output, double size) {}

  private LocalFit() {}

  /** The largest miss that counts, for a response in units of its spread at the design. */
  static Optional<Miss> worst(DesignModels models, Response response, double[] design) {
    return IntStream.range(0, response.outputs().size())
        .boxed()
        .flatMap(output -> misses(models, response, output, design))
        .max(Comparator.comparingDouble(Miss::size));
  }

  private static Stream<Miss> misses(
      DesignModels models, Response response, int output, double[] design) {
    Response.Read read = response.outputs().get(output);
    Observations seen = read.model().observations();
    Function<double[][], double[]> margins = response.given(seen.points());
    double[][] values = response.modelMeans(seen.points());
    values[output] = seen.values();
    double[] observed = margins.apply(values);
    values[output] =
        read.model()
            .capability(LeaveOneOut.class)
            .map(each -> each.leaveOneOut().means())
            .orElse(seen.values());
    double[] predicted = margins.apply(values);
    EmpiricalDistribution all = EmpiricalDistribution.of(observed);
    double least =
        Math.max(LEAST_MISS, LEAST_SHARE_OF_SPREAD * (all.quantile(0.9) - all.quantile(0.1)));
    RunMap map = models.map();
    return IntStream.range(0, seen.size())
        .filter(
            i ->
                Math.abs(observed[i] - predicted[i])
                    > Math.max(
                        least,
                        LEAST_SHARE_OF_MARGIN
                            * Math.min(Math.abs(observed[i]), Math.abs(predicted[i]))))
        .filter(
            i ->
                map.designNear(seen.points().row(i))
                    .filter(
                        near -> map.designs().domain().squaredDistance(near, design) < NEAR * NEAR)
                    .isPresent())
        .mapToObj(
            i ->
                new Miss(
                    models.trialAt(seen.points().row(i)),
                    read.name(),
                    Math.abs(observed[i] - predicted[i])));
  }
}
