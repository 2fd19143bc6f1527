package dev.dowser.acquisition.entropy;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Incumbent;
import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.score.MomentScore;
import dev.dowser.acquisition.score.MomentScore.Partials;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.List;

/**
 * Max-value entropy search: what f(x) tells about the lowest value f*, in nats: the average over
 * drawn f* of u φ(u) / (2 Φ(u)) - log Φ(u), with u = (μ - f*) / σ (Wang and Jegelka 2017).
 */
public final class MaxValueEntropySearch implements Acquisition {
  private static final Option<Integer> OPTIMA = SampledOptima.option(16);
  // The formula ignores noise, and would keep returning to the incumbent if f* lay this close.
  private static final double MARGIN_IN_SDS = 3;

  @Override
  public String name() {
    return "mes";
  }

  @Override
  public String summary() {
    return "Max-value entropy search: the run that tells most about the optimum's value";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(OPTIMA);
  }

  @Override
  public Scorer configure(Options options, Task task) {
    int count = options.get(OPTIMA);
    return situation -> {
      Predictions best =
          situation.model().predict(Points.of(Incumbent.of(task, situation).point()));
      double ceiling = best.means()[0] - MARGIN_IN_SDS * Math.sqrt(best.variances()[0]);
      double[] minima =
          new SampledOptima(task, situation)
              .draw(count, name()).stream()
                  .mapToDouble(optimum -> Math.min(optimum.value(), ceiling))
                  .toArray();
      return new MomentScore(
          situation.model(),
          Score.Kind.GAIN,
          (mean, variance) -> information(mean, variance, minima));
    };
  }

  static Partials information(double mean, double variance, double[] minima) {
    double sd = Math.sqrt(variance);
    double value = 0;
    double byMean = 0;
    double byVariance = 0;
    for (double minimum : minima) {
      Truncation truncation = Truncation.at((mean - minimum) / sd);
      double slope = -(truncation.shift() + truncation.u() * truncation.varianceLost()) / 2;
      value += truncation.u() * truncation.shift() / 2 - StandardNormal.logCdf(truncation.u());
      byMean += slope / sd;
      byVariance -= slope * truncation.u() / (2 * variance);
    }
    return new Partials(value / minima.length, byMean / minima.length, byVariance / minima.length);
  }
}
