package dev.dowser.core;

import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits the surrogate to a study's finished trials. */
final class Modeller {
  private static final String SECTION = "model";
  private static final String FITTED_TO = "observations";

  private final Space space;
  private final Task task;
  private final Surrogate.Fitter fitter;
  private List<Trial> lastFitted = List.of();
  private @Nullable Model lastModel;

  Modeller(Space space, Task task, Surrogate.Fitter fitter) {
    this.space = space;
    this.task = task;
    this.fitter = fitter;
  }

  /** The model of those trials that are done, of which there is at least one. */
  synchronized Model fit(List<Trial> trials) {
    List<Trial> done = trials.stream().filter(t -> t.status() == Trial.Status.DONE).toList();
    if (lastModel == null || !done.equals(lastFitted)) {
      Points points =
          Points.of(
              task.domain().dimension(), done.stream().map(t -> space.encode(t.point())).toList());
      double[] outputs = done.stream().mapToDouble(Trial::value).toArray();
      lastModel =
          fitter.fit(
              Observations.standardized(points, outputs, task.goal() == Goal.MAXIMIZE),
              warmStart(trials, done.size()),
              Seeds.derive(task.seed(), "fit", done.size()));
      lastFitted = done;
    }
    return lastModel;
  }

  /** What to store with a trial that was chosen with this model. */
  static Memory memoryOf(Model model) {
    return Memory.EMPTY.with(SECTION, model.memory()).with(FITTED_TO, model.observations().size());
  }

  // Only a fit to fewer observations counts, so that every process gets one model from one set.
  private static Memory warmStart(List<Trial> trials, int observations) {
    for (int i = trials.size() - 1; i >= 0; i--) {
      Memory memory = trials.get(i).origin().memory();
      if (memory.get(FITTED_TO).filter(count -> count[0] < observations).isPresent()) {
        return memory.section(SECTION);
      }
    }
    return Memory.EMPTY;
  }
}
