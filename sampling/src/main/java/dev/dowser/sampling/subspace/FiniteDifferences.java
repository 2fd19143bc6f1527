package dev.dowser.sampling.subspace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The gradients among some runs, each from a stencil: a base point, and a step on each axis. */
public final class FiniteDifferences {

  /** Runs further apart on an axis are not taken for a finite difference. */
  public static final double LONGEST_STEP = 0.1;

  private final List<double[]> gradients = new ArrayList<>();
  private final BitSet steps = new BitSet();
  private final int size;

  public FiniteDifferences(List<double[]> points, double[] values) {
    size = points.size();
    for (int base = 0; base < size; base++) {
      double[] x = points.get(base);
      int[] along = new int[x.length];
      Arrays.fill(along, -1);
      for (int other = base + 1; other < size; other++) {
        int axis = stepAxis(x, points.get(other));
        if (axis >= 0) {
          along[axis] = other;
        }
      }
      if (Arrays.stream(along).allMatch(other -> other >= 0)) {
        double[] gradient = new double[x.length];
        for (int axis = 0; axis < x.length; axis++) {
          int other = along[axis];
          gradient[axis] = (values[other] - values[base]) / (points.get(other)[axis] - x[axis]);
          steps.set(other);
        }
        gradients.add(gradient);
      }
    }
  }

  /** One for each complete stencil. */
  public List<double[]> gradients() {
    return gradients;
  }

  /** The indices of the runs that are not mere steps from another. */
  public int[] distinct() {
    return IntStream.range(0, size).filter(i -> !steps.get(i)).toArray();
  }

  private static int stepAxis(double[] from, double[] to) {
    int found = -1;
    for (int axis = 0; axis < from.length; axis++) {
      if (from[axis] != to[axis]) {
        if (found >= 0 || Math.abs(from[axis] - to[axis]) > 1.01 * LONGEST_STEP) {
          return -1;
        }
        found = axis;
      }
    }
    return found;
  }
}
