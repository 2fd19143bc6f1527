package dev.dowser.core;

import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.failure.AllOf;
import dev.dowser.core.failure.BelowZero;
import dev.dowser.core.failure.EvenChance;
import dev.dowser.core.failure.FailureModel;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Learns where runs succeed, and where they obey each constraint on outputs. */
final class FeasibilityModeller {
  static final String SECTION = "feasibility";

  private final Task task;
  private final OutputConstraints constraints;
  private final List<Modeller> residuals = new ArrayList<>();

  /** A feasibility, and what to store with a trial that was chosen with it. */
  record Fit(Feasibility feasibility, Memory memory) {}

  FeasibilityModeller(
      Task task, OutputConstraints constraints, Supplier<Surrogate.Fitter> fitters) {
    this.task = task;
    this.constraints = constraints;
    for (Constraint constraint : constraints.all()) {
      String section = section(residuals.size());
      residuals.add(
          new Modeller(
              task,
              fitters.get(),
              new Modeller.Quantity(
                  trial -> OutputConstraints.residual(constraint, trial),
                  false,
                  memory -> memory.section(SECTION).section(section))));
    }
  }

  Fit fit(List<Trial> trials) {
    List<Feasibility> parts = new ArrayList<>();
    Memory memory = Memory.EMPTY;
    for (int i = 0; i < residuals.size(); i++) {
      if (residuals.get(i).varies(trials)) {
        Modeller.Fit fit = residuals.get(i).fit(trials);
        parts.add(new BelowZero(fit.model()));
        memory = memory.with(section(i), fit.memory());
      }
    }
    if (isClueless(trials)) {
      // Laplace's rule of succession, after no success.
      parts.add(
          new EvenChance(1.0 / (double) (StoppingRules.count(trials, Trial.Status.DONE) + 2)));
    }
    List<Trial> finished =
        sinceItWorked(
            trials.stream()
                .filter(t -> t.status() != Trial.Status.PENDING && t.isModelled())
                .toList());
    long failures = StoppingRules.count(finished, Trial.Status.FAILED);
    if (failures > 0 && failures < finished.size()) {
      boolean[] failed = new boolean[finished.size()];
      for (int i = 0; i < failed.length; i++) {
        failed[i] = finished.get(i).status() == Trial.Status.FAILED;
      }
      parts.add(
          new FailureModel(task.domain(), finished.stream().map(Trial::place).toList(), failed));
    }
    return new Fit(new AllOf(parts), memory);
  }

  /** Whether a constraint has been broken in every result, and always by the same amount. */
  boolean isClueless(List<Trial> trials) {
    return IntStream.range(0, residuals.size())
        .filter(i -> residuals.get(i).count(trials) > 0 && !residuals.get(i).varies(trials))
        .mapToObj(constraints.all()::get)
        .anyMatch(each -> trials.stream().noneMatch(t -> OutputConstraints.residual(each, t) <= 0));
  }

  // A study that opened with enough failures to stop it had a broken simulator, and no bad region.
  private static List<Trial> sinceItWorked(List<Trial> finished) {
    int opening = (int) finished.stream().takeWhile(t -> t.status() == Trial.Status.FAILED).count();
    return opening >= StoppingRules.FAILURES_BEFORE_GIVING_UP
        ? finished.subList(opening, finished.size())
        : finished;
  }

  private static String section(int index) {
    return Integer.toString(index + 1);
  }
}
