package dev.dowser.problems.distribution;

import dev.dowser.core.task.Goal;
import dev.dowser.problems.builtin.BuiltInProblem;

/** The Oakley-O'Hagan function, 5 + x1 + x2 + 2 cos x1 + 2 sin x2 (Oakley and O'Hagan, 2002). */
public final class OakleyOhagan extends BuiltInProblem {
  public OakleyOhagan() {
    super(
        "oakley-ohagan", "A wavy slope; 2 normal inputs", Goal.DISTRIBUTION, standardNormal(2, 4));
  }

  @Override
  protected double value(double[] x) {
    return 5 + x[0] + x[1] + 2 * Math.cos(x[0]) + 2 * Math.sin(x[1]);
  }
}
