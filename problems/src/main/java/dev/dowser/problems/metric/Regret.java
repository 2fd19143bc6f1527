package dev.dowser.problems.metric;

import dev.dowser.analysis.Optimum;
import dev.dowser.core.Problem;
import dev.dowser.core.task.Goal;
import dev.dowser.problems.Checkpoint;
import java.util.function.ToDoubleFunction;

/** The simple regret, min over steps k of f(x*_k) - f*, where x*_k is the recommendation. */
public final class Regret extends NamedMetric {
  public Regret() {
    super(
        "regret",
        "The true output at the model's recommendation, short of the optimum; lowest so far");
  }

  @Override
  public boolean appliesTo(Problem problem, Goal goal) {
    return goal.seeksOptimum();
  }

  @Override
  public ToDoubleFunction<Checkpoint> prepare(Problem problem, Goal goal) {
    return checkpoint ->
        OptimalityGap.of(
            problem.value(checkpoint.answer(Optimum.class, Optimum::of).point()), problem, goal);
  }

  @Override
  public boolean isRunningMinimum() {
    return true;
  }
}
