package dev.dowser.gp.surrogate;

import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.model.Observations;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Task;
import dev.dowser.gp.training.Structure;
import dev.dowser.gp.training.Structure.Curvature;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The structures of the kernel that are compared by their evidence. */
final class Structures {
  // Each one more costs a fit for each kernel whenever they are compared.
  private static final List<Structure> CANDIDATES =
      List.of(
          Structure.AXES,
          new Structure(true, 0, Curvature.SHARED),
          new Structure(true, 1, Curvature.SHARED),
          new Structure(true, 1, Curvature.ADDITIVE),
          new Structure(true, 2, Curvature.SHARED),
          new Structure(false, 2, Curvature.SHARED));

  // Without an event no probes put a wrong structure right, and a shared length hides which inputs
  // are idle. More keeps plain axes for longer, and finds a ridge later.
  private static final double HANDICAP_WITHOUT_EVENT = 15;

  private Structures() {}

  /** Those with fewer directions than the domain has ordered axes, as more would add nothing. */
  static List<Structure> of(Task task) {
    Domain domain = task.domain();
    double handicap = GoalDefinition.hasEvent(task) ? 0 : HANDICAP_WITHOUT_EVENT;
    long ordered =
        IntStream.range(0, domain.dimension()).filter(axis -> !domain.isCategorical(axis)).count();
    return CANDIDATES.stream()
        .filter(each -> each.equals(Structure.AXES) || Math.max(1, each.directions()) < ordered)
        .map(
            each ->
                each.equals(Structure.AXES)
                    ? each
                    : new Structure(
                        each.sharesLength(), each.directions(), each.curvature(), handicap))
        .toList();
  }

  /** The slope of the values along each axis, by a regression on that axis alone. */
  static double[] slopes(Observations observations) {
    double[] slopes = new double[observations.points().dimension()];
    double[] values = observations.values();
    for (int axis = 0; axis < slopes.length; axis++) {
      SimpleRegression line = new SimpleRegression();
      for (int i = 0; i < values.length; i++) {
        line.addData(observations.points().column(axis)[i], values[i]);
      }
      slopes[axis] = Double.isFinite(line.getSlope()) ? line.getSlope() : 0;
    }
    return slopes;
  }
}
