package dev.dowser.gp.surrogate;

import dev.dowser.core.model.Surrogate;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.List;

/** Gaussian process regression, the default surrogate. */
public final class GaussianProcess implements Surrogate {
  @Override
  public String name() {
    return "gp";
  }

  @Override
  public String summary() {
    return "Gaussian process; what is given is fixed, and the rest is learned";
  }

  @Override
  public List<Option<?>> options() {
    return Settings.OPTIONS;
  }

  @Override
  public Fitter configure(Options options, Task task) {
    return new ProcessFitter(new Settings(options, task), task);
  }
}
