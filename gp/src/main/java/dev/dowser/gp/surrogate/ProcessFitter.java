package dev.dowser.gp.surrogate;

import dev.dowser.core.collection.Lazy;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import dev.dowser.gp.LinearAlgebra;
import dev.dowser.gp.algebra.Algebras;
import dev.dowser.gp.posterior.ExactPosterior;
import dev.dowser.gp.posterior.PriorMean;
import dev.dowser.gp.posterior.ProcessPosterior;
import dev.dowser.gp.posterior.ProcessPrior;
import dev.dowser.gp.sparse.Samples;
import dev.dowser.gp.sparse.SparsePosterior;
import dev.dowser.gp.training.BlockLoss;
import dev.dowser.gp.training.BlockTraining;
import dev.dowser.gp.training.ComparableLoss;
import dev.dowser.gp.training.HyperparameterFit;
import dev.dowser.gp.training.Hyperparameters;
import dev.dowser.gp.training.Hyperprior;
import dev.dowser.gp.training.KernelSelection;
import dev.dowser.gp.training.LeaveOneOutScore;
import dev.dowser.gp.training.TrainingLoss;
import dev.dowser.gp.training.TrainingSample;
import dev.dowser.gp.warp.Warp;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Transforms the outputs, trains, and conditions on the observations. */
public final class ProcessFitter implements Surrogate.Fitter {
  private static final String VARYING_NOISE = "varying-noise";

  // About what the Bayesian information criterion asks. Less takes chance for a pattern more often.
  private static final double NATS_PER_NOISE_COEFFICIENT = 1.5;

  // Kernels are checked on at most this many results. More judge the final model better, and take
  // longer.
  private static final int MOST_SCORED = 6000;

  // The size of the model on whose level the noise of many results depends. A larger one follows
  // sharper features, and slows every use of the noise.
  private static final int SIZE_FOR_LEVELS = 200;

  private final Settings settings;
  private final Task task;

  public ProcessFitter(Settings settings, Task task) {
    this.settings = settings;
    this.task = task;
  }

  @Override
  public ProcessPosterior fit(Observations given, Memory previous, long seed) {
    if (given.size() > settings.exactLimit()) {
      task.note(
          "with over %d results, the model is sparse: it uses them all, and is exact among neighbours"
              .formatted(settings.exactLimit()));
    }
    Observations plain = transformed(given);
    TrainingSample sample = TrainingSample.spread(plain, settings.trainingLimit());
    List<Hyperparameters> candidates = settings.candidates(sample.observations());
    if (candidates.size() == 1
        && candidates.get(0).hyperpriors().stream().allMatch(Hyperprior::isFixed)) {
      return condition(
          new HyperparameterFit(candidates.get(0), candidates.get(0).start(), 0),
          plain,
          ProcessFitter::noFeatures,
          0,
          settings.exactLimit());
    }
    Memory start = previous.isEmpty() ? pilot(plain, sample.observations().size()) : previous;
    KernelSelection selection =
        KernelSelection.select(
            candidates,
            h -> loss(h, sample, ProcessFitter::noFeatures),
            given.size(),
            start,
            task.workers());
    if (sample.isWhole()) {
      return posterior(selection.selected(), sample, plain, selection.memory());
    }
    int limit = settings.trainingLimit();
    TrainingSample blocks = TrainingSample.inBlocks(plain, limit, settings.criterion());
    BlockTraining training =
        BlockTraining.after(
            selection,
            candidates,
            h -> loss(h, blocks, ProcessFitter::noFeatures),
            given.size(),
            Math.pow(given.size() / (double) limit, 1.0 / given.points().dimension()),
            fit -> score(fit, blocks, plain));
    return posterior(training.selected(), blocks, plain, training.memory());
  }

  private LeaveOneOutScore score(
      HyperparameterFit trained, TrainingSample sample, Observations plain) {
    Observations some = plain.select(Samples.stratified(plain.points(), MOST_SCORED));
    return LeaveOneOutScore.of(
        condition(
            trained,
            warped(some, trained, sample),
            ProcessFitter::noFeatures,
            0,
            settings.exactLimit()));
  }

  // Noise averaged on a warped scale leaves a bias, which many results would resolve. A posterior's
  // likelihood takes the noise on that scale as it is.
  private double curvature(HyperparameterFit trained, TrainingSample sample) {
    double skew = trained.theta()[trained.hyperparameters().skewIndex()];
    return skew == 0 || sample.isWhole() || task.goal() == Goal.POSTERIOR
        ? 0
        : sample.warp().values(skew).curvature();
  }

  private static Observations warped(
      Observations plain, HyperparameterFit trained, TrainingSample sample) {
    double skew = trained.theta()[trained.hyperparameters().skewIndex()];
    return skew == 0 ? plain : plain.rescaled(sample.warp().observations(skew).scale());
  }

  private ProcessPosterior posterior(
      HyperparameterFit trained, TrainingSample sample, Observations plain, Memory memory) {
    Observations warped = warped(plain, trained, sample);
    double curvature = curvature(trained, sample);
    int limit = settings.exactLimit();
    Lazy<ProcessPosterior> constant =
        new Lazy<>(() -> condition(trained, warped, ProcessFitter::noFeatures, curvature, limit));
    if (!settings.hasVaryingNoise()) {
      return constant.get().withMemory(memory);
    }
    ProcessPosterior levels =
        sample.isWhole()
            ? constant.get()
            : condition(
                trained, warped, ProcessFitter::noFeatures, 0, Math.min(limit, SIZE_FOR_LEVELS));
    UnaryOperator<double[]> features = x -> noiseFeatures(x, levels);
    HyperparameterFit varying =
        varyNoise(trained, sample.rescaled(warped.scale()), features, memory);
    int coefficients = varying.theta().length - trained.theta().length;
    boolean worthwhile =
        trained.loss() - varying.loss() > NATS_PER_NOISE_COEFFICIENT * coefficients;
    return (worthwhile || !settings.choosesNoiseByEvidence()
            ? condition(varying, warped, features, curvature, limit)
            : constant.get())
        .withMemory(memory.with(VARYING_NOISE, varying.theta()));
  }

  // Most steps of a cold start can be taken on a third of the data, at a 27th of the cost.
  private Memory pilot(Observations all, int sampleSize) {
    int size = Math.max(sampleSize / 3, 40 + 10 * all.points().dimension());
    if (2 * size > sampleSize) {
      return Memory.EMPTY;
    }
    TrainingSample sample = TrainingSample.spread(all, size);
    return KernelSelection.select(
            settings.candidates(sample.observations()),
            hyperparameters -> loss(hyperparameters, sample, ProcessFitter::noFeatures),
            all.size(),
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

  private ComparableLoss loss(
      Hyperparameters hyperparameters, TrainingSample sample, UnaryOperator<double[]> features) {
    Observations observations = sample.observations();
    List<double[]> rows = observations.points().rows().stream().map(features).toList();
    LinearAlgebra algebra = Algebras.forSize(sample.blockSize(), task);
    return !sample.isWhole()
        ? new BlockLoss(
            hyperparameters,
            sample,
            rows,
            settings.trend(),
            settings.criterion(),
            algebra,
            task.workers())
        : new TrainingLoss(
            hyperparameters, observations, rows, settings.trend(), settings.criterion(), algebra);
  }

  private HyperparameterFit varyNoise(
      HyperparameterFit constant,
      TrainingSample sample,
      UnaryOperator<double[]> features,
      Memory previous) {
    int count = features.apply(sample.observations().points().row(0)).length;
    Hyperparameters hyperparameters =
        constant.hyperparameters().withNoiseFeatures(count, constant.theta());
    SmoothFunction loss = loss(hyperparameters, sample, features);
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

  private ProcessPosterior condition(
      HyperparameterFit trained,
      Observations observations,
      UnaryOperator<double[]> features,
      double curvature,
      int limit) {
    Hyperparameters hyperparameters = trained.hyperparameters();
    double[] theta = trained.theta();
    double nugget = hyperparameters.nugget(theta);
    ProcessPrior prior =
        new ProcessPrior(
            new PriorMean(0),
            hyperparameters.covariance(theta),
            x -> hyperparameters.noise(theta, features.apply(x)) + nugget,
            curvature);
    ProcessPosterior centred =
        observations.size() <= limit
            ? ExactPosterior.of(
                prior, observations, Algebras.forSize(observations.size(), task), task.workers())
            : SparsePosterior.of(
                prior, observations, limit, Algebras.forSize(limit / 3, task), task.workers());
    if (centred.jitter() > 0) {
      task.note(
          "some points lie too close together to tell apart, so the model adds a little noise");
    }
    return centred.withMean(settings.trend().fit(centred, settings.criterion()));
  }

  private static double[] noFeatures(double[] x) {
    return new double[0];
  }

  // Noise tends to grow with the output's level, or along an input.
  private static double[] noiseFeatures(double[] x, ProcessPosterior constantNoise) {
    double[] features = new double[x.length + 1];
    for (int axis = 0; axis < x.length; axis++) {
      features[axis] = 2 * x[axis] - 1;
    }
    double level =
        constantNoise.prior().mean().at(x, new double[x.length]) + constantNoise.explained().at(x);
    features[x.length] = 3 * Math.tanh(level / 2);
    return features;
  }
}
