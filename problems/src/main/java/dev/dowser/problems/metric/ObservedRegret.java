package dev.dowser.problems.metric;

import dev.dowser.core.Problem;
import dev.dowser.core.task.Goal;
import dev.dowser.problems.Checkpoint;
import java.util.function.ToDoubleFunction;

/** The gap from the best trial to the optimum. Noise can make it negative. */
public final class ObservedRegret extends NamedMetric {
  public ObservedRegret() {
    super("observed-regret", "The best output observed, short of the optimum");
  }

  @Override
  public boolean appliesTo(Problem problem, Goal goal) {
    return OptimalityGap.isKnown(problem, goal);
  }

  @Override
  public ToDoubleFunction<Checkpoint> prepare(Problem problem, Goal goal) {
    return checkpoint -> OptimalityGap.of(BestObserved.best(checkpoint), problem, goal);
  }
}
