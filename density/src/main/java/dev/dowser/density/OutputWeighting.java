package dev.dowser.density;

import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Computes a study's {@link LikelihoodRatio} for one model after another, always from the same
 * {@link PriorSample}, and stands a Gaussian mixture in for it. Thread-safe.
 */
public final class OutputWeighting {
  private static final int MOST_COORDINATES = 1 << 25;
  private static final int MOST_COMPONENTS = 32;
  private static final int MOST_COMPONENTS_CHOSEN = 8;
  private static final int FITTED_POINTS = 4096;

  private static final Option<Integer> SAMPLES =
      Option.of(
          "samples",
          OptionType.integer(256, 1 << 24),
          "points behind the density of the output; 16384 to 65536, by dimension, if left out");
  private static final Option<String> ESTIMATOR =
      Option.of("estimator", OptionType.text(), "estimates the density of the output")
          .orElse(DensityEstimator.DEFAULT);
  private static final Option<Sizing> COMPONENTS =
      Option.of(
              "components",
              OptionType.integer(1, MOST_COMPONENTS)
                  .map(Sizing::fixed)
                  .or(OptionType.oneOf(InformationCriterion.class).map(Sizing::chosenBy)),
              "Gaussians in the mixture that stands for the weight, or how to choose their number")
          .orElse(2);
  private static final Option<String> FITTER =
      Option.of("fitter", OptionType.text(), "fits that mixture").orElse(MixtureFitter.DEFAULT);

  /** The options that {@link #configure} reads, for a provider to list among its own. */
  public static final List<Option<?>> OPTIONS = List.of(SAMPLES, ESTIMATOR, COMPONENTS, FITTER);

  private final Task task;
  private final int samples;
  private final DensityEstimator estimator;
  private final BiFunction<WeightedPoints, Long, GaussianMixture> fit;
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
    String estimatorName = options.get(ESTIMATOR);
    estimator =
        InvalidInputException.under(
            ESTIMATOR.name(), () -> task.plugins().named(DensityEstimator.class, estimatorName));
    String fitterName = options.get(FITTER);
    MixtureFitter fitter =
        InvalidInputException.under(
            FITTER.name(), () -> task.plugins().named(MixtureFitter.class, fitterName));
    Sizing sizing = options.get(COMPONENTS);
    fit = (sample, seed) -> sizing.fit(fitter, sample, seed);
  }

  /** Checks the {@link #OPTIONS}. Nothing is drawn until it is needed. */
  public static OutputWeighting configure(Options options, Task task) {
    return new OutputWeighting(options, task);
  }

  /** The points behind every ratio, which stand for the prior. */
  public synchronized WeightedPoints priorSample() {
    if (priorSample == null) {
      priorSample =
          PriorSample.draw(task.domain(), samples, Seeds.derive(task.seed(), "likelihood ratio"));
    }
    return priorSample;
  }

  /** The estimator that was chosen. */
  public DensityEstimator estimator() {
    return estimator;
  }

  /** The likelihood ratio of a model. */
  public LikelihoodRatio ratio(Model model) {
    return new LikelihoodRatio(model, task.domain().prior(), priorSample(), estimator);
  }

  /**
   * A mixture shaped like a sample, such as {@link LikelihoodRatio#sample}, whose average over the
   * cube is the sample's total weight.
   */
  public GaussianMixture mixture(WeightedPoints sample, long seed) {
    return fit.apply(
            sample.thinned(FITTED_POINTS, Seeds.derive(seed, "thin")), Seeds.derive(seed, "fit"))
        .withIntegralOverCube(sample.total());
  }

  @FunctionalInterface
  private interface Sizing {
    GaussianMixture fit(MixtureFitter fitter, WeightedPoints sample, long seed);

    static Sizing fixed(int components) {
      return (fitter, sample, seed) -> fitter.fit(sample, components, seed);
    }

    static Sizing chosenBy(InformationCriterion criterion) {
      return (fitter, sample, seed) ->
          criterion.choose(fitter, sample, MOST_COMPONENTS_CHOSEN, seed);
    }
  }
}
