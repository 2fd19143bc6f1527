package dev.dowser.gp.surrogate;

import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Task;
import dev.dowser.gp.Kernel;
import dev.dowser.gp.kernel.RationalQuadratic;
import dev.dowser.gp.training.Criterion;
import dev.dowser.gp.training.Hyperparameters;
import dev.dowser.gp.training.Hyperprior;
import dev.dowser.gp.training.Structure;
import dev.dowser.gp.training.Trend;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The options of a Gaussian process, checked against each other and filled with defaults. */
public final class Settings {
  private static final String BY_EVIDENCE = "auto";
  private static final Option<String> KERNEL =
      Option.of("kernel", OptionType.text(), "A kernel's name, or auto to choose by evidence")
          .orElse(BY_EVIDENCE);
  private static final Option<Double> SHAPE =
      Option.of(
          "shape",
          OptionType.between(0.01, 1000),
          "Of the kernel rational-quadratic; 1.5 by default, and the higher the closer to rbf");
  private static final Option<Trend> MEAN =
      Option.of(
          "mean",
          OptionType.oneOf(Trend.class),
          "The prior mean; constant, or average if signal-variance is given");
  private static final Option<List<Double>> LENGTH_SCALES =
      Option.of(
          "length-scales",
          OptionType.listOf(OptionType.between(1e-9, 1e9))
              .or(OptionType.between(1e-9, 1e9).map(List::of)),
          "Fractions of each varying parameter's range, or one for all; learned by default");
  private static final Option<Double> SIGNAL_VARIANCE =
      Option.of(
          "signal-variance",
          OptionType.positive(),
          "In the output's units, squared; learned by default");
  private static final Option<Double> NOISE_VARIANCE =
      Option.of(
          "noise-variance",
          OptionType.nonNegative(),
          "In the output's units, squared; learned by default");
  private static final Option<String> NOISE =
      Option.of(
          "noise",
          OptionType.oneOf("constant", "input-dependent", BY_EVIDENCE),
          "Whether learned noise varies from place to place, or auto to choose by evidence; by default only for a posterior");
  private static final Option<Transform> TRANSFORM =
      Option.of(
          "transform",
          OptionType.oneOf(Transform.class),
          "Of the output; auto learns a warp, and is the default unless a variance is given");
  private static final Option<String> DIRECTIONS =
      Option.of(
          "directions",
          OptionType.oneOf("none", BY_EVIDENCE),
          "auto also learns directions across the axes, if the evidence favours them; by default only for a distribution");
  private static final Option<Criterion> TRAINING =
      Option.of(
              "training",
              OptionType.oneOf(Criterion.class),
              "What training maximises; maximum-likelihood is the marginal likelihood without priors")
          .orElse("marginal-likelihood");
  private static final Option<Integer> EXACT_LIMIT =
      Option.of(
              "exact-limit",
              OptionType.integer(10, 10_000),
              "With more results than this, the model is a sparse approximation")
          .orElse(1000);
  private static final Option<Integer> TRAINING_LIMIT =
      Option.of(
              "training-limit",
              OptionType.integer(10, 10_000),
              "With more results than this, training takes them in blocks of this size")
          .orElse(300);

  /** Every option but {@code directions}, which a process conditioned on a bound does not have. */
  public static final List<Option<?>> OPTIONS =
      List.of(
          KERNEL,
          SHAPE,
          MEAN,
          LENGTH_SCALES,
          SIGNAL_VARIANCE,
          NOISE_VARIANCE,
          NOISE,
          TRANSFORM,
          TRAINING,
          EXACT_LIMIT,
          TRAINING_LIMIT);

  /** Every option. */
  static final List<Option<?>> ALL_OPTIONS =
      Stream.<Option<?>>concat(OPTIONS.stream(), Stream.of(DIRECTIONS)).toList();

  private final Options options;
  private final List<Kernel> kernels;
  private final Trend trend;
  private final Transform transform;
  private final boolean varyingNoise;
  private final int[] categories;
  private final List<Hyperprior> lengths;
  private final Hyperprior logNoise;
  private final boolean usesScores;
  private final List<Structure> structures;

  /** Checks options from among {@link #ALL_OPTIONS}. */
  public Settings(Options options, Task task) {
    this.options = options;
    boolean inOutputUnits =
        options.has(SIGNAL_VARIANCE) || options.find(NOISE_VARIANCE).orElse(0.0) > 0;
    kernels = kernels(options, task);
    // With a given signal variance, the defaults are the textbook's: no learned mean and no warp.
    trend =
        options.find(MEAN).orElse(options.has(SIGNAL_VARIANCE) ? Trend.AVERAGE : Trend.CONSTANT);
    transform =
        options
            .find(TRANSFORM)
            .orElse(inOutputUnits || trend == Trend.ZERO ? Transform.NONE : Transform.AUTO);
    // A real discrepancy is noisier in some places, and one noise for all shifts the posterior.
    varyingNoise =
        options
            .find(NOISE)
            .map(word -> !word.equals("constant"))
            .orElse(GoalDefinition.of(task).dependsOnNoise() && !options.has(NOISE_VARIANCE));
    Domain domain = task.domain();
    categories = new int[domain.dimension()];
    Arrays.setAll(categories, axis -> domain.isCategorical(axis) ? (int) domain.levels(axis) : 0);
    lengths = lengths(options, task);
    logNoise = DefaultHyperpriors.logNoise(task);
    usesScores = GoalDefinition.of(task).integratesOverPrior() && !options.has(LENGTH_SCALES);
    boolean hasPriors = options.get(TRAINING).hasPriors();
    boolean learnsDirections =
        options.find(DIRECTIONS).map(BY_EVIDENCE::equals).orElse(usesScores && hasPriors);
    structures = learnsDirections ? Structures.of(task) : List.of(Structure.AXES);
    refuse(
        learnsDirections && options.has(LENGTH_SCALES),
        DIRECTIONS,
        "length-scales fixes the distances");
    refuse(
        learnsDirections && !hasPriors,
        DIRECTIONS,
        "training = \"maximum-likelihood\" has no priors to restrain their weights");
    refuse(
        inOutputUnits && transform != Transform.NONE,
        TRANSFORM,
        "a given signal-variance or noise-variance is in the output's own units");
    refuse(
        trend == Trend.ZERO && (transform == Transform.LOG || transform == Transform.AUTO),
        TRANSFORM,
        "mean = \"zero\" is in the output's own units");
    refuse(varyingNoise && options.has(NOISE_VARIANCE), NOISE, "noise-variance fixes the noise");
  }

  /**
   * The hyperparameters of each candidate kernel, for observations on the scale that the model
   * starts from.
   */
  public List<Hyperparameters> candidates(Observations observations) {
    double unit = observations.scale() instanceof OutputScale.Linear linear ? linear.unit() : 1;
    double logUnitSquared = 2 * Math.log(Math.abs(unit));
    Hyperprior signal = variance(SIGNAL_VARIANCE, logUnitSquared, DefaultHyperpriors.LOG_SIGNAL);
    Hyperprior noise = variance(NOISE_VARIANCE, logUnitSquared, logNoise);
    boolean warps =
        transform == Transform.AUTO && Arrays.stream(observations.values()).distinct().count() > 4;
    Hyperprior skew = warps ? DefaultHyperpriors.SKEW : Hyperprior.fixed(0);
    double[] slopes =
        structures.size() > 1 ? Structures.slopes(observations) : new double[categories.length];
    return structures.stream()
        .flatMap(
            structure ->
                kernels.stream()
                    .map(
                        kernel ->
                            Hyperparameters.of(kernel, categories, lengths, signal, noise, skew)
                                .with(structure, slopes)))
        .toList();
  }

  /** Whether the process sees the inputs' normal scores. Given length scales are of the ranges. */
  boolean usesScores() {
    return usesScores;
  }

  public Trend trend() {
    return trend;
  }

  public Criterion criterion() {
    return options.get(TRAINING);
  }

  Transform transform() {
    return transform;
  }

  boolean hasVaryingNoise() {
    return varyingNoise;
  }

  boolean choosesNoiseByEvidence() {
    return options.find(NOISE).filter(BY_EVIDENCE::equals).isPresent();
  }

  int exactLimit() {
    return options.get(EXACT_LIMIT);
  }

  int trainingLimit() {
    return options.get(TRAINING_LIMIT);
  }

  private Hyperprior variance(Option<Double> option, double logUnitSquared, Hyperprior learned) {
    return options
        .find(option)
        .map(given -> Math.max(-200, Math.min(200, Math.log(given) - logUnitSquared)))
        .map(Hyperprior::fixed)
        .orElse(learned);
  }

  private static List<Kernel> kernels(Options options, Task task) {
    String name = options.get(KERNEL);
    List<String> names = name.equals(BY_EVIDENCE) ? List.of("matern52", "rbf") : List.of(name);
    List<Kernel> named =
        InvalidInputException.under(
            KERNEL.name(),
            () -> names.stream().map(each -> task.plugins().named(Kernel.class, each)).toList());
    if (!options.has(SHAPE)) {
      return named;
    }
    if (!(named.get(0) instanceof RationalQuadratic)) {
      throw new InvalidInputException(
          SHAPE.name(), "is for kernel = \"rational-quadratic\"; name that kernel, or remove it");
    }
    return List.of(new RationalQuadratic(options.get(SHAPE)));
  }

  private static List<Hyperprior> lengths(Options options, Task task) {
    int dimension = task.domain().dimension();
    if (!options.has(LENGTH_SCALES)) {
      return Collections.nCopies(dimension, DefaultHyperpriors.logLength(task));
    }
    List<Double> given = options.get(LENGTH_SCALES);
    if (given.size() != dimension && given.size() != 1) {
      throw new InvalidInputException(
          LENGTH_SCALES.name(),
          "has %d numbers; give one for each of the %d parameters that can vary, or one for all"
              .formatted(given.size(), dimension));
    }
    return IntStream.range(0, dimension)
        .mapToObj(axis -> Hyperprior.fixed(Math.log(given.get(axis % given.size()))))
        .toList();
  }

  private static void refuse(boolean clash, Option<?> option, String reason) {
    if (clash) {
      throw new InvalidInputException(option.name(), "cannot apply, as " + reason + "; remove one");
    }
  }
}
