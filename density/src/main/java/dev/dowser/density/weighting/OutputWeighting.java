package dev.dowser.density.weighting;

import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.task.Task;
import dev.dowser.density.DensityEstimator;
import dev.dowser.density.WeightedPoints;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Computes a study's {@link LikelihoodRatio} for one model after another, always from the same
 * {@link PriorSample}. Thread-safe.
 */
public final class OutputWeighting {
  // Samples times dimension; this many doubles take 256 MB.
  private static final int MOST_COORDINATES = 1 << 25;

  private static final Option<Integer> SAMPLES =
      Option.of(
          "samples",
          OptionType.integer(256, 1 << 24),
          "Points behind the density of the output; 16384 to 65536, by dimension, if left out");

  /** The option that names a {@link DensityEstimator}. */
  public static final Option<String> ESTIMATOR =
      Option.of("estimator", OptionType.text(), "What estimates the density of the output")
          .orElse(DensityEstimator.DEFAULT);

  /** The options that {@link #configure} reads, for a provider to list among its own. */
  public static final List<Option<?>> OPTIONS = List.of(SAMPLES, ESTIMATOR);

  private final Task task;
  private final int samples;
  private final DensityEstimator estimator;
  private @Nullable WeightedPoints priorSample;

  private OutputWeighting(Options options, Task task) {
    this.task = task;
    int d = task.domain().dimension();
    samples = options.find(SAMPLES).orElse(d <= 2 ? 1 << 14 : d <= 4 ? 1 << 15 : 1 << 16);
    if (options.has(SAMPLES) && (long) samples * d > MOST_COORDINATES) {
      throw new InvalidInputException(
          SAMPLES.name(),
          "would not fit in memory; with "
              + d
              + " parameters, give at most "
              + MOST_COORDINATES / d);
    }
    estimator = estimator(options, task.plugins());
  }

  /** Checks the {@link #OPTIONS}. Nothing is drawn until it is needed. */
  public static OutputWeighting configure(Options options, Task task) {
    return new OutputWeighting(options, task);
  }

  private synchronized WeightedPoints priorSample() {
    if (priorSample == null) {
      priorSample =
          PriorSample.draw(
              task.domain().whole(), samples, Seeds.derive(task.seed(), "likelihood ratio"));
    }
    return priorSample;
  }

  /** The provider that {@link #ESTIMATOR} names. */
  public static DensityEstimator estimator(Options options, Plugins plugins) {
    String name = options.get(ESTIMATOR);
    return InvalidInputException.under(
        ESTIMATOR.name(), () -> plugins.named(DensityEstimator.class, name));
  }

  /** The likelihood ratio of a model, with a floor of 1e-6. */
  public LikelihoodRatio ratio(Model model) {
    return ratio(model, 1e-6);
  }

  /**
   * The likelihood ratio of a model.
   *
   * @param floor above 0; added to the output's density, in units of 1 over its standard deviation
   */
  public LikelihoodRatio ratio(Model model, double floor) {
    return new LikelihoodRatio(model, task.domain().prior(), priorSample(), estimator, floor);
  }
}
