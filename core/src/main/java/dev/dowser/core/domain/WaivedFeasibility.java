package dev.dowser.core.domain;

import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.Domain;
import java.util.Arrays;

/** The chance to obey a constraint on outputs, which is 1 wherever the constraint is waived. */
public final class WaivedFeasibility implements Feasibility {
  private final CubeConstraint constraint;
  private final Feasibility modelled;

  private WaivedFeasibility(CubeConstraint constraint, Feasibility modelled) {
    this.constraint = constraint;
    this.modelled = modelled;
  }

  /** From the chance that a model gives, which has seen only results where it applies. */
  public static Feasibility of(Domain domain, Constraint constraint, Feasibility modelled) {
    return domain.whole() instanceof ConditionalDomain conditional
            && !constraint.conditionalNames().isEmpty()
        ? new WaivedFeasibility(conditional.activation().bind(constraint), modelled)
        : modelled;
  }

  @Override
  public double[] logProbabilities(Points points) {
    double[] logs = modelled.logProbabilities(points);
    Arrays.setAll(logs, i -> constraint.isWaived(points.row(i)) ? 0 : logs[i]);
    return logs;
  }

  @Override
  public double logProbability(double[] x, double[] gradient) {
    return (constraint.isWaived(x) ? CERTAIN : modelled).logProbability(x, gradient);
  }
}
