package dev.dowser.acquisition.posterior;

import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.score.SmoothScore;
import dev.dowser.core.model.ApproximateLikelihood;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.InputPrior;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.List;

/**
 * Maximum variance of the unnormalised posterior: the score is the logarithm of prior² V, with V
 * the variance of the likelihood (Järvenpää et al. 2019).
 */
public final class MaximumVariance extends PosteriorAcquisition {
  @Override
  public String name() {
    return "max-var";
  }

  @Override
  public String summary() {
    return "For a posterior: goes where its density is most in doubt";
  }

  @Override
  Score score(ApproximateLikelihood likelihood, Options options, Task task, Situation situation) {
    return new LogVariance(likelihood, task.domain().prior());
  }

  private record LogVariance(ApproximateLikelihood likelihood, InputPrior prior)
      implements SmoothScore {
    @Override
    public double[] at(Points candidates) {
      List<LikelihoodMoments> moments = LikelihoodMoments.at(candidates, likelihood);
      double[] scores = prior.logDensities(candidates);
      Arrays.setAll(scores, i -> 2 * scores[i] + moments.get(i).logVariance());
      return scores;
    }

    @Override
    public Kind kind() {
      return Kind.LOG_GAIN;
    }

    @Override
    public Model model() {
      return likelihood.model();
    }

    @Override
    public double at(Gradients slopes, double[] x, double[] gradient) {
      double[] ofMean = new double[x.length];
      double[] ofVariance = new double[x.length];
      double[] ofNoise = noiseGradient(likelihood.model(), x);
      Moments prediction = slopes.predict(x, ofMean, ofVariance);
      double noise = likelihood.model().noiseVariance(x);
      LikelihoodMoments moments =
          LikelihoodMoments.of(likelihood.level(), prediction.mean(), prediction.variance(), noise);
      double z = moments.z();
      double share = moments.share();
      double log = moments.logVariance();

      // ∂V/∂z = 2 φ(z) (Φ(a z) - Φ(z)), which is odd in z; in the lower tail it does not cancel.
      double a = Math.sqrt((1 - share) / (1 + share));
      double outer = StandardNormal.logCdf(-a * Math.abs(z));
      double gap = -Math.expm1(StandardNormal.logCdf(-Math.abs(z)) - outer);
      double byZ = -2 * Math.signum(z) * gap * Math.exp(StandardNormal.logDensity(z) + outer - log);
      double byShare = Math.exp(-z * z / (1 + share) - log) * LikelihoodVariance.scaledSlope(share);

      double logPrior = prior.logDensity(x, gradient);
      for (int axis = 0; axis < x.length; axis++) {
        double ofLogSpread = (ofVariance[axis] + ofNoise[axis]) / moments.spread();
        gradient[axis] =
            2 * gradient[axis]
                - byZ * (ofMean[axis] / Math.sqrt(moments.spread()) + z * ofLogSpread / 2)
                + byShare * (ofVariance[axis] / moments.spread() - share * ofLogSpread);
      }
      return 2 * logPrior + log;
    }
  }
}
