package dev.dowser.gp.surrogate;

import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.local.LocalSurrogate;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import dev.dowser.gp.local.LocalFitter;
import dev.dowser.gp.scores.ScoredFitter;
import dev.dowser.gp.sparse.CoarsenableModel;
import java.util.List;
import java.util.Map;

/** Gaussian process regression, the default surrogate. */
public final class GaussianProcess implements Surrogate, LocalSurrogate {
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
    return Settings.ALL_OPTIONS;
  }

  @Override
  public Fitter configure(Options options, Task task) {
    Settings settings = new Settings(options, task);
    ProcessFitter fitter = new ProcessFitter(settings, task);
    if (GoalDefinition.of(task).dependsOnNoise()) {
      // A discrepancy's posterior is sampled with a variance at every step of every chain.
      return (observations, previous, seed) ->
          CoarsenableModel.of(fitter.fit(observations, previous, seed), task);
    }
    return settings.usesScores() ? ScoredFitter.of(fitter, task.domain()) : fitter;
  }

  @Override
  public Model fitLocally(Task task, Observations cloud, double[][] frame, Memory previous) {
    return LocalFitter.fit(task, cloud, frame, previous);
  }

  /** The default process, for points that are not places in the task's unit cube. */
  public static Fitter onOtherAxes(Task task) {
    Options options = Options.of(Settings.ALL_OPTIONS, Map.of("directions", "none"));
    return new ProcessFitter(new Settings(options, task), task);
  }
}
