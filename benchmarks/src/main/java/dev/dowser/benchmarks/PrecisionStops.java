package dev.dowser.benchmarks;

import dev.dowser.analysis.EventProbability;
import dev.dowser.core.Outcome;
import dev.dowser.core.Problem;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.StopReason;
import dev.dowser.core.Study;
import dev.dowser.core.task.Event;
import dev.dowser.problems.builtin.KnownEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** How often a run that stops at a precision of 10% is within 10% of the truth. */
public final class PrecisionStops {
  private static final double PRECISION = 0.1;
  private static final int BUILT_IN_BUDGET = 100;
  // Larger ones take most of the time.
  private static final int MOST_INPUTS = 20;

  private PrecisionStops() {}

  /** Takes the first seed and the number of seeds. */
  public static void main(String[] args) {
    int first = args.length > 0 ? Integer.parseInt(args[0]) : 1;
    int count = args.length > 1 ? Integer.parseInt(args[1]) : 5;
    List<HardLimitState> states = new ArrayList<>(HardLimitState.all());
    for (Problem problem : Workload.PLUGINS.all(Problem.class)) {
      if (problem instanceof KnownEvent known) {
        states.add(limitState(known));
      }
    }
    states.removeIf(state -> state.space().varying().size() > MOST_INPUTS);
    List<Double> errors = new ArrayList<>();
    for (int seed = first; seed < first + count; seed++) {
      for (HardLimitState state : states) {
        errorOnStopping(state, seed).ifPresent(errors::add);
      }
      System.out.printf(
          "Of %d runs, %d stopped early, and %d of those were within 10%%.%n",
          (seed - first + 1) * states.size(),
          errors.size(),
          errors.stream().filter(error -> Math.abs(error) <= PRECISION).count());
    }
  }

  private static OptionalDouble errorOnStopping(HardLimitState state, int seed) {
    Study study = state.study(seed);
    StopReason reason =
        study.run(
            RunPlan.budget(state.budget()).precision(PRECISION),
            run -> Outcome.of(state.margin().applyAsDouble(run.point().reals())));
    if (reason != StopReason.PRECISION) {
      return OptionalDouble.empty();
    }
    double error = EventProbability.of(study).probability() / state.probability() - 1;
    System.out.printf(
        Locale.ROOT,
        "%s, seed %d: %+.1f%% after %d runs%n",
        state.name(),
        seed,
        100 * error,
        study.trials().size());
    return OptionalDouble.of(error);
  }

  private static HardLimitState limitState(KnownEvent problem) {
    Event event = problem.event().orElseThrow();
    Space space = problem.space();
    return new HardLimitState(
        problem.name(),
        space,
        BUILT_IN_BUDGET,
        problem.probability(),
        x -> {
          Map<String, Double> values = new HashMap<>();
          for (int i = 0; i < x.length; i++) {
            values.put(space.names().get(i), x[i]);
          }
          return (event.isAbove() ? 1 : -1) * (event.level() - problem.value(space.point(values)));
        });
  }
}
