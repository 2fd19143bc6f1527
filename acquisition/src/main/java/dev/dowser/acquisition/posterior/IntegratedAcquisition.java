package dev.dowser.acquisition.posterior;

import dev.dowser.acquisition.Score;
import dev.dowser.core.model.ApproximateLikelihood;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Model;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.InputPrior;
import dev.dowser.core.task.Task;
import java.util.List;
import java.util.Optional;

/**
 * A rule that sums, over {@link QuadratureNodes}, how far a run would reduce the likelihood's
 * uncertainty.
 */
abstract class IntegratedAcquisition extends PosteriorAcquisition {
  private static final Option<Integer> NODES =
      Option.of("nodes", OptionType.integer(8, 2048), "At how many points the integral is taken")
          .orElse(128);

  /** The logarithm of the most that can be gained at a point, which the nodes follow. */
  abstract double logImportance(LikelihoodMoments moments);

  abstract IntegratedGain.Formula formula(QuadratureNodes nodes, InputPrior prior);

  @Override
  public List<Option<?>> options() {
    return List.of(NODES);
  }

  @Override
  Score score(ApproximateLikelihood likelihood, Options options, Task task, Situation situation) {
    Model model = situation.model();
    Optional<JointCovariance> joint = model.capability(JointCovariance.class);
    if (joint.isEmpty()) {
      task.note(name() + " needs covariances, which this surrogate lacks, so max-var stands in");
      return new MaximumVariance().score(likelihood, options, task, situation);
    }
    QuadratureNodes nodes =
        QuadratureNodes.draw(
            likelihood,
            task.domain().whole(),
            this::logImportance,
            options.get(NODES),
            situation.seed());
    return new IntegratedGain(
        model, joint.get().covarianceWith(nodes.points()), formula(nodes, task.domain().prior()));
  }
}
