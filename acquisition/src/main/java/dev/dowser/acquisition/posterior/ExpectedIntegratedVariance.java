package dev.dowser.acquisition.posterior;

import dev.dowser.core.task.InputPrior;
import java.util.Arrays;

/**
 * Expected integrated variance: goes where a run is expected to leave the least variance in the
 * unnormalised posterior, summed over the domain (Järvenpää et al. 2019). The score is the variance
 * removed, the integral of prior² W(z, shift² / (v + noise)); see {@link LikelihoodVariance} and
 * {@link IntegratedGain}.
 */
public final class ExpectedIntegratedVariance extends IntegratedAcquisition {
  @Override
  public String name() {
    return "exp-int-var";
  }

  @Override
  public String summary() {
    return "For a posterior: the run that removes the most variance from its unnormalised density";
  }

  @Override
  double logImportance(LikelihoodMoments moments) {
    return moments.logVariance();
  }

  @Override
  IntegratedGain.Formula formula(QuadratureNodes nodes, InputPrior prior) {
    double[] logWeights = prior.logDensities(nodes.points());
    Arrays.setAll(logWeights, j -> logWeights[j] + nodes.logWeights().get(j));
    return (shifts, slopes) -> {
      double gain = 0;
      for (int j = 0; j < shifts.length; j++) {
        LikelihoodMoments moments = nodes.moments().get(j);
        double share = Math.min(shifts[j] * shifts[j] / moments.spread(), moments.share());
        double height = Math.exp(logWeights[j] - moments.z() * moments.z() / (1 + share));
        gain += height * LikelihoodVariance.scaled(moments.z(), share);
        slopes[j] =
            height * LikelihoodVariance.scaledSlope(share) * 2 * shifts[j] / moments.spread();
      }
      return gain;
    };
  }
}
