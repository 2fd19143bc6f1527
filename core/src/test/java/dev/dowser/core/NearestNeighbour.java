package dev.dowser.core;

import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.List;

/** A surrogate that predicts the nearest observation, and can be made to break down. */
public final class NearestNeighbour implements Surrogate {
  private static final Option<Integer> CAPACITY =
      Option.of("capacity", OptionType.integer(0, 1_000_000), "The most observations that it fits")
          .orElse(1_000_000);

  @Override
  public String name() {
    return "nearest";
  }

  @Override
  public String summary() {
    return "The nearest observation";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(CAPACITY);
  }

  @Override
  public Fitter configure(Options options, Task task) {
    return (observations, previous, seed) -> {
      if (observations.size() > options.get(CAPACITY)) {
        throw new ArithmeticException("singular");
      }
      return new Fitted(observations, task.domain());
    };
  }

  private record Fitted(Observations observations, Domain domain) implements Model {
    @Override
    public Predictions predict(Points points) {
      double[] means = new double[points.size()];
      double[] variances = new double[points.size()];
      Arrays.fill(variances, Double.POSITIVE_INFINITY);
      List<double[]> known = observations.points().rows();
      for (int i = 0; i < means.length; i++) {
        double[] x = points.row(i);
        for (int j = 0; j < known.size(); j++) {
          double gap = domain.squaredDistance(x, known.get(j));
          if (gap < variances[i]) {
            variances[i] = gap;
            means[i] = observations.values()[j];
          }
        }
      }
      return new Predictions(means, variances);
    }

    @Override
    public double noiseVariance(double[] x) {
      return 0;
    }
  }
}
