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
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Fits a surrogate to one quantity of a study's finished trials. */
final class Modeller {
  private static final String SECTION = "model";
  private static final String FITTED_TO = "observations";

  /**
   * What is modelled.
   *
   * @param ofTrial its value in a trial that is done; NaN if the trial lacks it
   * @param stored picks its {@link Fit#memory} from all that a trial stores
   */
  record Quantity(
      ToDoubleFunction<Trial> ofTrial, boolean maximized, UnaryOperator<Memory> stored) {
    static Quantity output(Goal goal) {
      return new Quantity(Trial::value, goal == Goal.MAXIMIZE, memory -> memory);
    }
  }

  /** A model, and what to store with a trial that was chosen with it. */
  record Fit(Model model, Memory memory) {}

  private final Task task;
  private final Surrogate.Fitter fitter;
  private final Quantity quantity;
  private List<Trial> lastFitted = List.of();
  private @Nullable Fit lastFit;

  Modeller(Task task, Surrogate.Fitter fitter, Quantity quantity) {
    this.task = task;
    this.fitter = fitter;
    this.quantity = quantity;
  }

  /** How many of the trials a model can learn from. */
  long count(List<Trial> trials) {
    return trials.stream().filter(this::informs).count();
  }

  /** Whether the quantity differs between any two of them. */
  boolean varies(List<Trial> trials) {
    return trials.stream()
            .filter(this::informs)
            .mapToDouble(quantity.ofTrial())
            .distinct()
            .limit(2)
            .count()
        > 1;
  }

  /**
   * The model of those trials, of which there is at least one, or else the last that could be
   * fitted.
   *
   * @throws ArithmeticException if there is neither
   */
  synchronized Fit fit(List<Trial> trials) {
    List<Trial> done = trials.stream().filter(this::informs).toList();
    if (lastFit == null || !done.equals(lastFitted)) {
      lastFit = fitOrFallBack(done, previous(trials, done.size()));
      lastFitted = done;
    }
    return lastFit;
  }

  private boolean informs(Trial trial) {
    return trial.status() == Trial.Status.DONE
        && trial.isModelled()
        && Double.isFinite(quantity.ofTrial().applyAsDouble(trial));
  }

  private Fit fitOrFallBack(List<Trial> done, Memory previous) {
    try {
      return fitAll(done, previous);
    } catch (ArithmeticException failure) {
      int earlier = (int) previous.get(FITTED_TO).orElseThrow(() -> failure)[0];
      Fit fit = fitAll(done.subList(0, earlier), previous);
      task.note(
          "no model fits all the results (%s), so the last good fit, to the first %s, is used"
              .formatted(failure.getMessage(), earlier));
      return fit;
    }
  }

  private Fit fitAll(List<Trial> done, Memory previous) {
    Points points = Points.of(task.domain().dimension(), done.stream().map(Trial::place).toList());
    double[] outputs = done.stream().mapToDouble(quantity.ofTrial()).toArray();
    Model model =
        fitter.fit(
            Observations.standardized(points, outputs, quantity.maximized()),
            previous.section(SECTION),
            Seeds.derive(task.seed(), "fit", done.size()));
    return new Fit(model, Memory.EMPTY.with(SECTION, model.memory()).with(FITTED_TO, done.size()));
  }

  // Only a fit to fewer observations counts, so that every process gets one model from one set.
  private Memory previous(List<Trial> trials, int observations) {
    for (int i = trials.size() - 1; i >= 0; i--) {
      Memory memory = quantity.stored().apply(trials.get(i).origin().memory());
      if (memory
          .get(FITTED_TO)
          .filter(n -> n.length == 1 && n[0] >= 1 && n[0] < observations)
          .isPresent()) {
        return memory;
      }
    }
    return Memory.EMPTY;
  }
}
