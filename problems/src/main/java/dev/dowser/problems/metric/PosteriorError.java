package dev.dowser.problems.metric;

import dev.dowser.core.Problem;
import dev.dowser.core.task.Goal;
import dev.dowser.problems.Checkpoint;
import java.util.function.ToDoubleFunction;

/** A distance from the {@link TruePosterior} to the study's. */
abstract class PosteriorError extends NamedMetric {
  PosteriorError(String name, String summary) {
    super(name, summary);
  }

  abstract double between(TruePosterior.Pair posteriors);

  @Override
  public boolean appliesTo(Problem problem, Goal goal) {
    return goal == Goal.POSTERIOR && problem.observed().isEmpty();
  }

  @Override
  public ToDoubleFunction<Checkpoint> prepare(Problem problem, Goal goal) {
    TruePosterior truth = TruePosterior.of(problem);
    return checkpoint -> between(checkpoint.answer(TruePosterior.Pair.class, truth::against));
  }
}
