package dev.dowser.gp.surrogate;

import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import dev.dowser.gp.algebra.Algebras;
import dev.dowser.gp.posterior.ExactPosterior;
import dev.dowser.gp.posterior.PriorMean;
import dev.dowser.gp.posterior.ProcessPrior;
import dev.dowser.gp.training.HyperparameterFit;
import dev.dowser.gp.training.Hyperparameters;
import dev.dowser.gp.training.Hyperprior;
import dev.dowser.gp.training.KernelSelection;
import dev.dowser.gp.training.TrainingLoss;
import dev.dowser.gp.warp.SkewWarp;
import dev.dowser.gp.warp.Warp;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Transforms the outputs, trains, and conditions on the observations. */
public final class ProcessFitter implements Surrogate.Fitter {
  private static final String VARYING_NOISE = "varying-noise";

  // About what the Bayesian information criterion asks. Less takes chance for a pattern more often.
  private static final double NATS_PER_NOISE_COEFFICIENT = 1.5;

  private final Settings settings;
  private final Task task;

  public ProcessFitter(Settings settings, Task task) {
    this.settings = settings;
    this.task = task;
  }

  @Override
  public ExactPosterior fit(Observations given, Memory previous, long seed) {
    if (given.size() > settings.exactLimit()) {
      task.note(
          "with over %d results, the model uses that many: the most telling, and a spread of the rest"
              .formatted(settings.exactLimit()));
    }
    Observations plain =
        SubsetOfData.of(transformed(given), settings.exactLimit(), GoalDefinition.of(task));
    Observations sample = SubsetOfData.of(plain, settings.trainingLimit(), GoalDefinition.of(task));
    List<Hyperparameters> candidates = settings.candidates(sample);
    if (candidates.size() == 1
        && candidates.get(0).hyperpriors().stream().allMatch(Hyperprior::isFixed)) {
      return condition(
          new HyperparameterFit(candidates.get(0), candidates.get(0).start(), 0),
          plain,
          ProcessFitter::noFeatures);
    }
    Memory start = previous.isEmpty() ? pilot(sample, given.size()) : previous;
    KernelSelection selection =
        KernelSelection.select(
            candidates,
            h -> loss(h, sample, ProcessFitter::noFeatures),
            given.size(),
            start,
            task.workers());
    HyperparameterFit trained = selection.selected();
    double skew = trained.theta()[trained.hyperparameters().skewIndex()];
    Observations warped =
        skew == 0 ? plain : plain.rescaled(new SkewWarp(sample).observations(skew).scale());
    ExactPosterior posterior = condition(trained, warped, ProcessFitter::noFeatures);
    if (!settings.hasVaryingNoise()) {
      return posterior.withMemory(selection.memory());
    }
    UnaryOperator<double[]> features = x -> noiseFeatures(x, posterior);
    HyperparameterFit varying =
        varyNoise(trained, sample.rescaled(warped.scale()), features, previous);
    int coefficients = varying.theta().length - trained.theta().length;
    boolean worthwhile =
        trained.loss() - varying.loss() > NATS_PER_NOISE_COEFFICIENT * coefficients;
    return (worthwhile || !settings.choosesNoiseByEvidence()
            ? condition(varying, warped, features)
            : posterior)
        .withMemory(selection.memory().with(VARYING_NOISE, varying.theta()));
  }

  // Most steps of a cold start can be taken on a third of the data, at a 27th of the cost.
  private Memory pilot(Observations sample, int results) {
    int size = Math.max(sample.size() / 3, 40 + 10 * sample.points().dimension());
    if (2 * size > sample.size()) {
      return Memory.EMPTY;
    }
    Observations subset = SubsetOfData.of(sample, size, GoalDefinition.of(task));
    return KernelSelection.select(
            settings.candidates(subset),
            hyperparameters -> loss(hyperparameters, subset, ProcessFitter::noFeatures),
            results,
            Memory.EMPTY,
            task.workers())
        .memory();
  }

  private Observations transformed(Observations plain) {
    return switch (settings.transform()) {
      case LOG -> Warp.logarithm(plain);
      case SQRT -> Warp.squareRoot(plain);
      case NONE, AUTO -> plain;
    };
  }

  private TrainingLoss loss(
      Hyperparameters hyperparameters, Observations sample, UnaryOperator<double[]> features) {
    return new TrainingLoss(
        hyperparameters,
        sample,
        sample.points().rows().stream().map(features).toList(),
        settings.trend(),
        settings.criterion(),
        Algebras.forSize(sample.size(), task));
  }

  private HyperparameterFit varyNoise(
      HyperparameterFit constant,
      Observations sample,
      UnaryOperator<double[]> features,
      Memory previous) {
    int count = features.apply(sample.points().row(0)).length;
    Hyperparameters hyperparameters =
        constant.hyperparameters().withNoiseFeatures(count, constant.theta());
    TrainingLoss loss = loss(hyperparameters, sample, features);
    double[] fresh = Arrays.copyOf(constant.theta(), hyperparameters.hyperpriors().size());
    double[] unused = new double[fresh.length];
    double[] start =
        previous
            .get(VARYING_NOISE)
            .filter(warm -> warm.length == fresh.length)
            .filter(warm -> loss.value(warm, unused) < loss.value(fresh, unused))
            .orElse(fresh);
    return HyperparameterFit.descend(hyperparameters, loss, start, 0.2, 30);
  }

  private ExactPosterior condition(
      HyperparameterFit trained, Observations observations, UnaryOperator<double[]> features) {
    Hyperparameters hyperparameters = trained.hyperparameters();
    double[] theta = trained.theta();
    double nugget = hyperparameters.nugget(theta);
    ProcessPrior prior =
        new ProcessPrior(
            new PriorMean(0),
            hyperparameters.covariance(theta),
            x -> hyperparameters.noise(theta, features.apply(x)) + nugget);
    ExactPosterior centred =
        ExactPosterior.of(
            prior, observations, Algebras.forSize(observations.size(), task), task.workers());
    if (centred.factor().jitter() > 0) {
      task.note(
          "some points lie too close together to tell apart, so the model adds a little noise");
    }
    return centred.withMean(settings.trend().fit(observations, centred.factor()));
  }

  private static double[] noFeatures(double[] x) {
    return new double[0];
  }

  // Noise tends to grow with the output's level, or along an input.
  private static double[] noiseFeatures(double[] x, ExactPosterior constantNoise) {
    double[] features = new double[x.length + 1];
    for (int axis = 0; axis < x.length; axis++) {
      features[axis] = 2 * x[axis] - 1;
    }
    double level = constantNoise.mean(x, new double[x.length]);
    features[x.length] = 3 * Math.tanh(level / 2);
    return features;
  }
}
