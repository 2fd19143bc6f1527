package dev.dowser.gp.surrogate;

import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import dev.dowser.gp.algebra.Algebras;
import dev.dowser.gp.posterior.ExactPosterior;
import dev.dowser.gp.posterior.PriorMean;
import dev.dowser.gp.posterior.ProcessPrior;
import dev.dowser.gp.training.Belief;
import dev.dowser.gp.training.Contest;
import dev.dowser.gp.training.Hypothesis;
import dev.dowser.gp.training.Trained;
import dev.dowser.gp.training.TrainingLoss;
import dev.dowser.gp.warp.Skew;
import dev.dowser.gp.warp.Warp;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Transforms the outputs, trains, and conditions on the observations. */
public final class ProcessFitter implements Surrogate.Fitter {
  private static final String VARYING_NOISE = "varying-noise";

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
    Observations plain = Subset.of(transformed(given), settings.exactLimit(), task.goal());
    Observations sample = Subset.of(plain, settings.trainingLimit(), task.goal());
    List<Hypothesis> rivals = settings.hypotheses(sample);
    if (rivals.size() == 1 && rivals.get(0).beliefs().stream().allMatch(Belief::isFixed)) {
      return condition(
          new Trained(rivals.get(0), rivals.get(0).start(), 0), plain, ProcessFitter::noFeatures);
    }
    Memory start = previous.isEmpty() ? pilot(sample, given.size()) : previous;
    Contest contest =
        Contest.hold(
            rivals,
            h -> loss(h, sample, ProcessFitter::noFeatures),
            given.size(),
            start,
            task.workers());
    Trained trained = contest.winner();
    double skew = trained.theta()[trained.hypothesis().skewIndex()];
    Observations warped =
        skew == 0 ? plain : plain.rescaled(new Skew(sample).observations(skew).scale());
    ExactPosterior posterior = condition(trained, warped, ProcessFitter::noFeatures);
    if (!settings.hasVaryingNoise()) {
      return posterior.withMemory(contest.memory());
    }
    UnaryOperator<double[]> features = x -> noiseFeatures(x, posterior);
    Trained varying = varyNoise(trained, sample.rescaled(warped.scale()), features, previous);
    return condition(varying, warped, features)
        .withMemory(contest.memory().with(VARYING_NOISE, varying.theta()));
  }

  // Most steps of a search from nothing can be taken on a third of the data, at a 27th of the cost.
  private Memory pilot(Observations sample, int results) {
    int size = Math.max(sample.size() / 3, 40 + 10 * sample.points().dimension());
    if (2 * size > sample.size()) {
      return Memory.EMPTY;
    }
    Observations few = Subset.of(sample, size, task.goal());
    return Contest.hold(
            settings.hypotheses(few),
            hypothesis -> loss(hypothesis, few, ProcessFitter::noFeatures),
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
      Hypothesis hypothesis, Observations sample, UnaryOperator<double[]> features) {
    return new TrainingLoss(
        hypothesis,
        sample,
        sample.points().rows().stream().map(features).toList(),
        settings.trend(),
        settings.criterion(),
        Algebras.forSize(sample.size(), task));
  }

  private Trained varyNoise(
      Trained constant, Observations sample, UnaryOperator<double[]> features, Memory previous) {
    int count = features.apply(sample.points().row(0)).length;
    Hypothesis hypothesis = constant.hypothesis().withNoiseFeatures(count, constant.theta());
    TrainingLoss loss = loss(hypothesis, sample, features);
    double[] fresh = Arrays.copyOf(constant.theta(), hypothesis.beliefs().size());
    double[] unused = new double[fresh.length];
    double[] start =
        previous
            .get(VARYING_NOISE)
            .filter(warm -> warm.length == fresh.length)
            .filter(warm -> loss.value(warm, unused) < loss.value(fresh, unused))
            .orElse(fresh);
    return Trained.descend(hypothesis, loss, start, 0.2, 30);
  }

  private ExactPosterior condition(
      Trained trained, Observations observations, UnaryOperator<double[]> features) {
    Hypothesis hypothesis = trained.hypothesis();
    double[] theta = trained.theta();
    double nugget = hypothesis.nugget(theta);
    ProcessPrior prior =
        new ProcessPrior(
            new PriorMean(0),
            hypothesis.covariance(theta),
            x -> hypothesis.noise(theta, features.apply(x)) + nugget);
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
