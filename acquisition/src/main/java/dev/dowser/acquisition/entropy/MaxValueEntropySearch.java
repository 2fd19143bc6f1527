package dev.dowser.acquisition.entropy;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.search.Incumbent;
import dev.dowser.acquisition.search.MomentScore;
import dev.dowser.acquisition.search.MomentScore.Partials;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.List;

/**
 * What f(x) tells about the lowest value f*, in nats: the average over drawn f* of u φ(u) / (2
 * Φ(u)) - log Φ(u), with u = (μ - f*) / σ (Wang and Jegelka 2017).
 */
public final class MaxValueEntropySearch implements Acquisition {
  private static final Option<Integer> OPTIMA = SampledOptima.option(16);
  // The formula knows no noise, and would go back to the incumbent for ever if f* lay this close.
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
          situation.model().predict(Points.of(Incumbent.of(situation, task.domain()).point()));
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
      Truncation cut = Truncation.at((mean - minimum) / sd);
      double slope = -(cut.shift() + cut.u() * cut.varianceLost()) / 2;
      value += cut.u() * cut.shift() / 2 - StandardNormal.logCdf(cut.u());
      byMean += slope / sd;
      byVariance -= slope * cut.u() / (2 * variance);
    }
    return new Partials(value / minima.length, byMean / minima.length, byVariance / minima.length);
  }
}
