package dev.dowser.acquisition.zoom;

import dev.dowser.acquisition.Incumbent;
import dev.dowser.acquisition.Maximizer;
import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.basic.LogExpectedImprovement;
import dev.dowser.acquisition.candidate.KrigingBeliever;
import dev.dowser.acquisition.score.MomentScore;
import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Expected improvement under a Gaussian process of the incumbent's nearest neighbours alone, fitted
 * in their own {@link LocalFrame}. The frame shrinks as points gather, so it needs no schedule.
 */
final class LocalStep {
  // The local model has coordinates of its own, to which the study's options do not apply.
  static final String SURROGATE = "gp";

  // Above this share of the local variance, noise hides the slope, and the study's model is better.
  private static final double MOST_NOISE = 0.3;
  // A share of the outputs' interquartile range. A lower one refines further, on runs that could
  // explore.
  private static final double NEGLIGIBLE_GAIN = 1e-11;

  private final Task task;
  private final Surrogate.Fitter fitter;
  private final int neighbours;

  LocalStep(Task task) {
    this.task = task;
    fitter = task.plugins().named(Surrogate.class, SURROGATE).configure(Options.NONE, task);
    neighbours = 8 + 6 * task.domain().dimension();
  }

  /** The point to run, or nothing if there are too few results or nothing is to be gained here. */
  Optional<double[]> take(Situation situation) {
    Observations all = situation.model().observations();
    if (2 * all.size() < neighbours) {
      return Optional.empty();
    }
    double[] centre = Incumbent.of(task, situation).point();
    Observations cloud = nearest(all, centre);
    LocalFrame frame = new LocalFrame(task.domain(), centre, cloud.points());
    Model fitted =
        fitter.fit(
            Observations.standardized(
                frame.into(cloud.points()),
                cloud.outputs(),
                GoalDefinition.of(task).isMaximizing()),
            Memory.EMPTY,
            situation.seed());
    if (fitted.noiseVariance(frame.into(centre)) > MOST_NOISE) {
      return Optional.empty();
    }
    double target = fitted.means(Points.of(frame.into(centre)))[0];
    Model believed =
        KrigingBeliever.believed(fitted, situation.pending().stream().map(frame::into).toList());
    Score inside =
        new MomentScore(believed, Score.Kind.LOG_GAIN, new LogExpectedImprovement().below(target));
    Score score = new TrustRegionScore(inside, frame, task.domain());
    return Maximizer.of(task)
        .maximize(score, situation)
        .filter(
            x -> {
              OutputScale scale = fitted.observations().scale();
              double gain = Math.exp(score.at(Points.of(x))[0]);
              return Math.abs(scale.toOutput(target) - scale.toOutput(target - gain))
                  > NEGLIGIBLE_GAIN * interquartileRange(all.outputs());
            });
  }

  /** The neighbours, best first. */
  private Observations nearest(Observations all, double[] centre) {
    double[] distances =
        all.points().rows().stream()
            .mapToDouble(x -> task.domain().squaredDistance(centre, x))
            .toArray();
    return all.select(
        IntStream.range(0, all.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> distances[i]))
            .limit(neighbours)
            .sorted(Comparator.comparingDouble(i -> all.values()[i]))
            .mapToInt(i -> i)
            .toArray());
  }

  private static double interquartileRange(double[] outputs) {
    double[] sorted = Arrays.stream(outputs).sorted().toArray();
    return sorted[sorted.length - 1 - sorted.length / 4] - sorted[sorted.length / 4];
  }
}
