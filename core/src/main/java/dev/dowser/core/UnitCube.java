package dev.dowser.core;

import dev.dowser.core.axis.Axis;
import dev.dowser.core.axis.ChoiceAxis;
import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.InputPrior;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The domain of a space. */
record UnitCube(List<Axis> axes, InputPrior prior) implements Domain {
  @Override
  public int dimension() {
    return axes.size();
  }

  @Override
  public long levels(int axis) {
    return axes.get(axis).levels();
  }

  @Override
  public boolean isCategorical(int axis) {
    return axes.get(axis) instanceof ChoiceAxis;
  }

  @Override
  public Optional<double[]> nearest(double[] x) {
    double[] snapped = new double[x.length];
    Arrays.setAll(snapped, axis -> axes.get(axis).snap(x[axis]));
    return Optional.of(snapped);
  }

  @Override
  public Points spread(int count, long seed) {
    Points points = Designs.sobol(count, dimension(), seed);
    for (int axis = 0; axis < dimension(); axis++) {
      if (levels(axis) > 0) {
        Axis along = axes.get(axis);
        double[] column = points.column(axis);
        Arrays.setAll(column, i -> along.snap(column[i]));
      }
    }
    return points;
  }

  @Override
  public Points samplePrior(int count, long seed) {
    return prior.fromUniform(Designs.sobol(count, dimension(), seed));
  }
}
