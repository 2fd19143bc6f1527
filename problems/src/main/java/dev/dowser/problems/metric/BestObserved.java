package dev.dowser.problems.metric;

import dev.dowser.core.Problem;
import dev.dowser.core.Trial;
import dev.dowser.core.task.Goal;
import dev.dowser.problems.Checkpoint;
import java.util.function.ToDoubleFunction;

/** The output of the best trial. */
public final class BestObserved extends NamedMetric {
  public BestObserved() {
    super("observed", "The best output observed, noise included");
  }

  @Override
  public boolean appliesTo(Problem problem, Goal goal) {
    return goal.seeksOptimum();
  }

  @Override
  public ToDoubleFunction<Checkpoint> prepare(Problem problem, Goal goal) {
    return BestObserved::best;
  }

  static double best(Checkpoint checkpoint) {
    return checkpoint.study().best().map(Trial::value).orElse(Double.NaN);
  }
}
