package dev.dowser.acquisition.candidate;

import dev.dowser.core.model.Conditioning;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.strategy.Situation;
import java.util.List;
import java.util.Optional;

/**
 * The kriging believer: conditions a model on each pending point as if it had given its predicted
 * mean (Ginsbourger et al. 2010).
 */
public final class KrigingBeliever {
  private KrigingBeliever() {}

  /**
   * The situation whose model has seen each pending point give its predicted mean. A model that
   * cannot be conditioned stays as it is, and {@link LocalPenalization} is used instead.
   */
  public static Situation believed(Situation situation) {
    return situation.withModel(believed(situation.model(), situation.pending()));
  }

  /** The same for any model and points. */
  public static Model believed(Model fitted, List<double[]> pending) {
    Model model = fitted;
    for (double[] point : pending) {
      Optional<Conditioning> conditioning = model.capability(Conditioning.class);
      if (conditioning.isPresent()) {
        double mean = model.means(Points.of(point))[0];
        model = conditioning.get().conditionedOn(point, mean, model.noiseVariance(point));
      }
    }
    return model;
  }
}
