package dev.dowser.core.output;

import dev.dowser.core.Trial;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.Memory;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Fits a model to trials that are done. */
@FunctionalInterface
public interface ResultFitter {
  /** A surrogate's model of one number of each trial. */
  static ResultFitter of(
      Surrogate.Fitter surrogate, ToDoubleFunction<Trial> number, boolean maximized) {
    return (done, places, previous, seed) ->
        surrogate.fit(
            Observations.standardized(
                places, done.stream().mapToDouble(number).toArray(), maximized),
            previous,
            seed);
  }

  /** As {@link Surrogate.Fitter#fit}, for trials at these places in the unit cube. */
  Model fit(List<Trial> done, Points places, Memory previous, long seed);
}
