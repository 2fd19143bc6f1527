package dev.dowser.core.model;

import dev.dowser.core.plugin.Options;
import dev.dowser.core.plugin.Provider;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;

/** A kind of model, chosen by {@code [surrogate] name}. */
public interface Surrogate extends Provider {
  /** Checks the options against the task, once, before any budget is spent. */
  Fitter configure(Options options, Task task);

  /** Fits models. The same arguments give the same model, on any number of threads. */
  @FunctionalInterface
  interface Fitter {
    /**
     * Fits at least one observation.
     *
     * @param previous the {@link Model#memory} of the last fit, or empty
     * @throws NoModelException if no model can be fitted; the study then fills space. Any other
     *     {@link ArithmeticException} from here counts as one
     */
    Model fit(Observations observations, Memory previous, long seed);
  }
}
