package org.example.plugin;

import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.List;

/**
 * A random forest: regression trees, each grown on a bootstrap sample (Breiman 2001). The
 * prediction at a point has the mean and variance of the trees' predictions (Hutter, Hoos and
 * Leyton-Brown 2011).
 */
public final class RandomForest implements Surrogate {
  private static final Option<Integer> TREES =
      Option.of("trees", OptionType.integer(2, 10_000), "How many trees are grown").orElse(100);

  @Override
  public String name() {
    return "forest";
  }

  @Override
  public String summary() {
    return "Random forest, for outputs that jump";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(TREES);
  }

  @Override
  public Fitter configure(Options options, Task task) {
    int count = options.get(TREES);
    // Each tree has a seed of its own, so the forest does not depend on the number of threads.
    return (observations, previous, seed) ->
        new Forest(
            observations,
            task.workers()
                .map(
                    count,
                    i -> Tree.grow(observations, task.domain(), Seeds.derive(seed, "tree", i))));
  }

  private record Forest(Observations observations, List<Tree> trees) implements Model {
    @Override
    public Predictions predict(Points points) {
      double[] means = new double[points.size()];
      double[] variances = new double[points.size()];
      for (int i = 0; i < means.length; i++) {
        double[] x = points.row(i);
        double[] predictions = trees.stream().mapToDouble(tree -> tree.at(x)).toArray();
        double mean = Arrays.stream(predictions).average().orElseThrow();
        means[i] = mean;
        variances[i] =
            Arrays.stream(predictions).map(v -> (v - mean) * (v - mean)).sum() / predictions.length;
      }
      return new Predictions(means, variances);
    }

    // The spread of the trees does not separate noise from the model's uncertainty.
    @Override
    public double noiseVariance(double[] x) {
      return 0;
    }
  }
}
