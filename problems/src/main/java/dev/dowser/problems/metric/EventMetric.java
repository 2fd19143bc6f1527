package dev.dowser.problems.metric;

import dev.dowser.analysis.EventProbability;
import dev.dowser.core.Problem;
import dev.dowser.core.task.Goal;
import dev.dowser.problems.Checkpoint;
import dev.dowser.problems.builtin.KnownEvent;
import java.util.function.ToDoubleFunction;

/** Compares the estimated probability of a problem's event with the true one. */
public abstract class EventMetric extends NamedMetric {
  EventMetric(String name, String summary) {
    super(name, summary);
  }

  abstract double of(EventProbability estimate, double truth);

  @Override
  public final boolean appliesTo(Problem problem, Goal goal) {
    return goal == Goal.DISTRIBUTION && problem instanceof KnownEvent;
  }

  @Override
  public final ToDoubleFunction<Checkpoint> prepare(Problem problem, Goal goal) {
    double truth = ((KnownEvent) problem).probability();
    return checkpoint -> of(checkpoint.answer(EventProbability.class, EventProbability::of), truth);
  }

  // An estimate costs many steps. A longer stride saves time, and gives a coarser curve.
  @Override
  public final int stride() {
    return 20;
  }
}
