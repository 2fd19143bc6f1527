package dev.dowser.analysis;

import dev.dowser.core.Objective;
import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;

/**
 * The discrepancy of ABC: the distance from simulated data to the observed data. It can be built
 * from a simulator, summary statistics and the observed data:
 *
 * <pre>{@code
 * Discrepancy discrepancy = Discrepancy.of(Epidemic::simulate, Epidemic::summaries, observed);
 * study.run(RunPlan.budget(150), discrepancy.objective());
 * }</pre>
 */
@FunctionalInterface
public interface Discrepancy {
  /** One run, whose randomness comes from {@code seed}. */
  double at(Point point, long seed) throws Exception;

  /** This discrepancy as a study runs it, with each trial's own seed. */
  default Objective objective() {
    return trial -> Outcome.of(at(trial.point(), trial.seed()));
  }

  /**
   * The sample-average estimate of the likelihood: the share of {@code runs} at this point that
   * come in at or under the threshold. It needs no model, and many runs for each point.
   *
   * @throws Exception whatever a run throws
   */
  default double sampleAverage(Point point, double threshold, int runs, long seed)
      throws Exception {
    if (runs < 1) {
      throw new InvalidInputException("runs", "is " + runs + "; give at least 1");
    }
    int passed = 0;
    for (int run = 0; run < runs; run++) {
      passed += at(point, Seeds.derive(seed, "run", run)) <= threshold ? 1 : 0;
    }
    return (double) passed / runs;
  }

  /** The Euclidean distance between the summaries of simulated and observed data. */
  static <D> Discrepancy of(
      DataSimulator<D> simulator, Function<? super D, double[]> summaries, D observed) {
    return of(simulator, summaries, observed, Discrepancy::euclidean);
  }

  /** Any distance, which is given the simulated summaries and then the observed ones. */
  static <D> Discrepancy of(
      DataSimulator<D> simulator,
      Function<? super D, double[]> summaries,
      D observed,
      ToDoubleBiFunction<double[], double[]> distance) {
    double[] target = summaries.apply(observed).clone();
    if (target.length == 0 || !Arrays.stream(target).allMatch(Double::isFinite)) {
      throw new InvalidInputException(
          "the summaries of the observed data are %s; give at least one, and all finite"
              .formatted(Arrays.toString(target)));
    }
    return (point, seed) -> {
      double[] simulated = summaries.apply(simulator.simulate(point, seed));
      if (simulated.length != target.length) {
        throw new InvalidInputException(
            "the simulated data have %s summaries and the observed data %s; give both the same"
                .formatted(simulated.length, target.length));
      }
      return distance.applyAsDouble(simulated, target.clone());
    };
  }

  private static double euclidean(double[] a, double[] b) {
    double distance = 0;
    for (int i = 0; i < a.length; i++) {
      distance = Math.hypot(distance, a[i] - b[i]);
    }
    return distance;
  }

  /**
   * A stochastic model that makes data.
   *
   * @param <D> the kind of data
   */
  @FunctionalInterface
  interface DataSimulator<D> {
    /** One set of data, whose randomness comes from {@code seed}. */
    D simulate(Point point, long seed) throws Exception;
  }
}
