package dev.dowser.core.fitting;

import dev.dowser.core.Trial;
import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.domain.WaivedFeasibility;
import dev.dowser.core.failure.ConstantFeasibility;
import dev.dowser.core.failure.FailureModel;
import dev.dowser.core.failure.JointFeasibility;
import dev.dowser.core.failure.ProbabilityOfFeasibility;
import dev.dowser.core.history.PlacedTrial;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.output.OutputConstraints;
import dev.dowser.core.output.Penalties;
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
  private final List<OutputModeller> residuals = new ArrayList<>();

  FeasibilityModeller(
      Task task, OutputConstraints constraints, Supplier<Surrogate.Fitter> fitters) {
    this.task = task;
    this.constraints = constraints;
    for (Constraint constraint : constraints.all()) {
      String section = section(residuals.size());
      residuals.add(
          new OutputModeller(
              task,
              fitters.get(),
              new OutputModeller.Quantity(
                  trial -> OutputConstraints.residual(constraint, trial),
                  memory -> memory.section(SECTION).section(section))));
    }
  }

  Fit<Feasibility> fit(List<PlacedTrial> trials, Penalties penalties) {
    List<Feasibility> parts = new ArrayList<>();
    Memory memory = Memory.EMPTY;
    for (int i = 0; i < residuals.size(); i++) {
      List<PlacedTrial> ordinary = ordinary(i, trials, penalties);
      if (residuals.get(i).varies(ordinary)) {
        Fit<Model> fit = residuals.get(i).fit(ordinary);
        parts.add(
            WaivedFeasibility.of(
                task.domain(),
                constraints.all().get(i),
                new ProbabilityOfFeasibility(fit.model())));
        memory = memory.with(section(i), fit.memory());
      }
    }
    if (hasFlatViolation(trials, penalties)) {
      // Laplace's rule of succession, after no success.
      parts.add(new ConstantFeasibility(1.0 / (double) (count(trials, Trial.Status.DONE) + 2)));
    }
    List<PlacedTrial> finished =
        withoutOpeningFailures(
            trials.stream().filter(t -> t.isFinished() && t.isModelled()).toList());
    boolean[] failed = new boolean[finished.size()];
    int failures = 0;
    for (int i = 0; i < failed.length; i++) {
      failed[i] = hasFailed(finished.get(i), penalties);
      failures += failed[i] ? 1 : 0;
    }
    if (failures > 0 && failures < finished.size()) {
      parts.add(
          new FailureModel(
              task.domain(), finished.stream().map(PlacedTrial::place).toList(), failed));
    }
    return new Fit<>(new JointFeasibility(parts), memory);
  }

  /** Whether a constraint has been broken in every result, and always by the same amount. */
  boolean hasFlatViolation(List<PlacedTrial> trials, Penalties penalties) {
    return IntStream.range(0, residuals.size())
        .filter(
            i ->
                residuals.get(i).count(trials) > 0
                    && !residuals.get(i).varies(ordinary(i, trials, penalties)))
        .mapToObj(constraints.all()::get)
        .filter(each -> each.conditionalNames().isEmpty())
        .anyMatch(
            each ->
                trials.stream().noneMatch(t -> OutputConstraints.residual(each, t.trial()) <= 0));
  }

  private List<PlacedTrial> ordinary(int index, List<PlacedTrial> trials, Penalties penalties) {
    Constraint constraint = constraints.all().get(index);
    return OutputModeller.without(trials, trial -> readsPenalty(constraint, trial, penalties));
  }

  private boolean hasFailed(PlacedTrial placed, Penalties penalties) {
    Trial trial = placed.trial();
    return placed.is(Trial.Status.FAILED)
        || penalties.countsAsFailed(trial)
        || constraints.all().stream()
            .anyMatch(
                each ->
                    readsPenalty(each, trial, penalties)
                        && OutputConstraints.residual(each, trial) > 0);
  }

  private static boolean readsPenalty(Constraint constraint, Trial trial, Penalties penalties) {
    return !penalties.groups().isEmpty()
        && constraint.terms().stream().anyMatch(term -> penalties.isLeftOut(term.name(), trial));
  }

  // A study that opened with enough failures to stop it had a broken simulator, and no bad region.
  private static List<PlacedTrial> withoutOpeningFailures(List<PlacedTrial> finished) {
    int opening = (int) finished.stream().takeWhile(t -> t.is(Trial.Status.FAILED)).count();
    return opening >= FailureModel.FAILURES_OF_A_BROKEN_SIMULATOR
        ? finished.subList(opening, finished.size())
        : finished;
  }

  private static long count(List<PlacedTrial> trials, Trial.Status status) {
    return trials.stream().filter(trial -> trial.is(status)).count();
  }

  private static String section(int index) {
    return Integer.toString(index + 1);
  }
}
