package dev.dowser.core;

import dev.dowser.core.model.LeaveOneOut;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Picks the model that describes the whole space. An optimiser's learned warp comes to magnify the
 * floor of the best basin at the cost of everywhere else, so an unwarped rival gets a hearing.
 */
final class Overview {
  private final Modeller search;
  private final @Nullable Modeller unwarped;
  private @Nullable Model judged;
  private @Nullable Model chosen;

  Overview(Modeller search, @Nullable Modeller unwarped) {
    this.search = search;
    this.unwarped = unwarped;
  }

  synchronized Model of(List<Trial> trials) {
    Model own = search.fit(trials).model();
    if (unwarped == null) {
      return own;
    }
    if (chosen == null || !own.equals(judged)) {
      Model rival = unwarped.fit(trials).model();
      chosen = leftOutError(own) <= leftOutError(rival) ? own : rival;
      judged = own;
    }
    return chosen;
  }

  // In the output's units, which is how predictions are read; by hypot, so that none overflows.
  private static double leftOutError(Model model) {
    Observations seen = model.observations();
    Predictions each = model.require(LeaveOneOut.class, "choosing a model").leaveOneOut();
    double error = 0;
    for (int i = 0; i < seen.size(); i++) {
      Moments output = seen.scale().toOutput(new Moments(each.means()[i], each.variances()[i]));
      error = Math.hypot(error, output.mean() - seen.outputs()[i]);
    }
    return error;
  }
}
