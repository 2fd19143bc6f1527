package dev.dowser.sampling.subspace;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * An active subspace (Constantine 2015): the plane through the cube's centre along which some
 * gradients are largest.
 *
 * @param directions orthonormal, the most active first
 */
public record ActiveSubspace(List<double[]> directions) {
  public static final String NAME = "active-subspace";
  public static final Option<Integer> DIRECTIONS =
      Option.of("directions", OptionType.integer(1, 1000), "The dimension of the subspace")
          .orElse(2);

  /** The leading singular vectors of at least one gradient; no more than there are gradients. */
  public static ActiveSubspace of(List<double[]> gradients, int most) {
    RealMatrix vectors =
        new SingularValueDecomposition(new Array2DRowRealMatrix(gradients.toArray(double[][]::new)))
            .getV();
    return new ActiveSubspace(
        IntStream.range(0, Math.min(most, vectors.getColumnDimension()))
            .mapToObj(vectors::getColumn)
            .toList());
  }

  /** Refuses a domain with a discrete parameter, which has no finite differences. */
  public static void requireContinuous(Domain domain) {
    if (IntStream.range(0, domain.dimension()).anyMatch(axis -> domain.levels(axis) > 0)) {
      throw new InvalidInputException(
          "name", NAME + " takes finite differences, so every parameter must be a real number");
    }
  }

  /** The points with their active coordinates on the first axes, and 0.5 on the rest. */
  public Points project(Points points) {
    double[][] columns = new double[points.dimension()][points.size()];
    for (int k = 0; k < columns.length; k++) {
      double[] direction = k < directions.size() ? directions.get(k) : new double[0];
      Arrays.fill(columns[k], 0.5 - Arrays.stream(direction).sum() / 2);
      for (int axis = 0; axis < direction.length; axis++) {
        Vectors.addScaled(columns[k], direction[axis], points.column(axis), points.size());
      }
    }
    return Points.ofColumns(columns);
  }

  /** The point of the plane with these active coordinates; it may lie outside the cube. */
  public double[] lift(double[] active) {
    double[] x = new double[directions.get(0).length];
    Arrays.fill(x, 0.5);
    for (int k = 0; k < active.length; k++) {
      Vectors.addScaled(x, active[k] - 0.5, directions.get(k), x.length);
    }
    return x;
  }
}
