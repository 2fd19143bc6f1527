package dev.dowser.acquisition.posterior;

import dev.dowser.acquisition.Score;
import dev.dowser.core.model.ApproximateLikelihood;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Model;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.List;

/**
 * Goes where a run is expected to leave the least variance in the unnormalised posterior, summed
 * over the domain (Järvenpää et al. 2019). The score is the variance removed, the integral of
 * prior² W(z, shift² / (v + noise)); see {@link LikelihoodVariance} and {@link IntegratedGain}.
 */
public final class ExpectedIntegratedVariance extends PosteriorAcquisition {
  @Override
  public String name() {
    return "exp-int-var";
  }

  @Override
  public String summary() {
    return "For a posterior: the run that removes the most variance from its unnormalised density";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Nodes.COUNT);
  }

  @Override
  Score score(ApproximateLikelihood likelihood, Options options, Task task, Situation situation) {
    Model model = likelihood.model();
    JointCovariance joint = model.require(JointCovariance.class, name());
    Nodes nodes =
        Nodes.draw(
            likelihood,
            task.domain(),
            Doubt::logVariance,
            options.get(Nodes.COUNT),
            situation.seed());
    double[] logs = task.domain().prior().logDensities(nodes.points());
    Arrays.setAll(logs, j -> logs[j] + nodes.logWeights().get(j));
    return new IntegratedGain(
        model, joint.covarianceWith(nodes.points()), removedVariance(nodes.doubts(), logs));
  }

  static IntegratedGain.Formula removedVariance(List<Doubt> doubts, double[] logWeights) {
    return (shifts, slopes) -> {
      double gain = 0;
      for (int j = 0; j < shifts.length; j++) {
        Doubt doubt = doubts.get(j);
        double share = Math.min(shifts[j] * shifts[j] / doubt.spread(), doubt.share());
        double height = Math.exp(logWeights[j] - doubt.z() * doubt.z() / (1 + share));
        gain += height * LikelihoodVariance.scaled(doubt.z(), share);
        slopes[j] = height * LikelihoodVariance.scaledSlope(share) * 2 * shifts[j] / doubt.spread();
      }
      return gain;
    };
  }
}
