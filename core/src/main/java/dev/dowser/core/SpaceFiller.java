package dev.dowser.core;

import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.task.Task;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses points without a model: the initial design, and a way on when a strategy has none. */
final class SpaceFiller {
  private static final int DESIGNS_COMPARED = 16;
  private static final int LARGEST_COMPARED = 200;
  private static final int CANDIDATES = 256;

  private final Task task;
  private final int initial;

  SpaceFiller(Task task, int initial) {
    this.task = task;
    this.initial = initial;
  }

  /** A row of the best separated of a few Latin hypercubes. */
  double[] initialPoint(int index) {
    int dimension = task.domain().dimension();
    return IntStream.range(0, initial > LARGEST_COMPARED ? 1 : DESIGNS_COMPARED)
        .mapToObj(i -> Seeds.derive(task.seed(), "initial", i))
        .map(seed -> Designs.latinHypercube(initial, dimension, seed))
        .max(Comparator.comparingDouble(SpaceFiller::separation))
        .orElseThrow()
        .row(index);
  }

  /** A valid point far from those taken; one of them again only if the study is noisy. */
  Optional<double[]> farFrom(List<double[]> taken) {
    long seed = Seeds.derive(task.seed(), "fill", taken.size());
    double[] farthest = null;
    double widest = task.isNoisy() ? -1 : 1e-24;
    for (double[] candidate : task.domain().spread(CANDIDATES, seed).rows()) {
      double gap = squaredGap(candidate, taken);
      if (gap > widest) {
        widest = gap;
        farthest = candidate;
      }
    }
    return Optional.ofNullable(farthest);
  }

  private static double separation(Points design) {
    List<double[]> rows = design.rows();
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i < rows.size(); i++) {
      least = Math.min(least, squaredGap(rows.get(i), rows.subList(0, i)));
    }
    return least;
  }

  private static double squaredGap(double[] x, List<double[]> others) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] other : others) {
      double sum = 0;
      for (int axis = 0; axis < x.length; axis++) {
        sum += (x[axis] - other[axis]) * (x[axis] - other[axis]);
      }
      least = Math.min(least, sum);
    }
    return least;
  }
}
