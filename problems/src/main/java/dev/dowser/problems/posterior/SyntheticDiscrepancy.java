package dev.dowser.problems.posterior;

import dev.dowser.core.Space;
import dev.dowser.core.task.Goal;
import dev.dowser.problems.builtin.BuiltInProblem;
import java.util.function.Supplier;

/** A discrepancy that is a known function plus normal noise, so its likelihood is known too. */
abstract class SyntheticDiscrepancy extends BuiltInProblem {
  private final double noiseVariance;

  SyntheticDiscrepancy(String name, String summary, Supplier<Space> space, double noiseVariance) {
    super(name, summary, Goal.POSTERIOR, space);
    this.noiseVariance = noiseVariance;
  }

  @Override
  public final double noiseVariance() {
    return noiseVariance;
  }
}
