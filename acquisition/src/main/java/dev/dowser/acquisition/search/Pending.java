package dev.dowser.acquisition.search;

import dev.dowser.core.model.Conditioning;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.strategy.Situation;
import java.util.List;
import java.util.Optional;

/** Lets a model reckon with the trials whose outcomes are awaited (Ginsbourger et al. 2010). */
public final class Pending {
  private Pending() {}

  /**
   * The situation whose model has seen each pending point give its predicted mean. A model that
   * cannot be conditioned stays as it is, and the {@link Maximizer} keeps its distance instead.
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
