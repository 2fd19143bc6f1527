package dev.dowser.acquisition.lookahead;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Domain;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Moves all points of a batch up the gradient of its gain, in shrinking steps, and averages the
 * second half of the way (Ruppert 1988; Polyak and Juditsky 1992). The points' gains differ by many
 * orders of magnitude, so each coordinate's gradient is divided by its recent size, and a point's
 * step follows the room around it.
 *
 * @param samples the draws behind each estimate of the gradient
 */
record StochasticAscent(Domain domain, int steps, int samples) {
  private static final double FIRST_STEP = 0.3;
  private static final double DECAY = 0.6;
  private static final double MEMORY = 0.8;
  private static final double MOST_ROOM = 0.3;
  private static final double LEAST_ROOM = 1e-5;

  /** Where the batch {@code start} ends, beside pending points that stay. Every point is valid. */
  List<double[]> climb(Outlook outlook, Points pending, List<double[]> start, long seed) {
    int dimension = domain.dimension();
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> fixed = outlook.model().observations().points().plus(pending).rows();
    List<double[]> batch = new ArrayList<>(start);
    double[][] sizes = new double[start.size()][dimension];
    double[][] averages = new double[start.size()][dimension];
    int averaged = steps - steps / 2;
    for (int step = 0; step < steps; step++) {
      double[][] gradients =
          new BatchGain(outlook, pending.plus(Points.of(dimension, batch)))
              .gradients(pending.size(), samples, random);
      double rate = FIRST_STEP * Math.pow(step + 1, -DECAY) / Math.sqrt(dimension);
      for (int i = 0; i < batch.size(); i++) {
        double[] x = batch.get(i);
        double length = rate * room(i, batch, fixed, outlook.model().noiseVariance(x));
        batch.set(i, moved(x, gradients[i], sizes[i], length, step));
        if (step >= steps - averaged) {
          Vectors.addScaled(averages[i], 1.0 / averaged, batch.get(i), dimension);
        }
      }
    }
    for (int i = 0; i < batch.size(); i++) {
      batch.set(i, domain.nearest(averages[i]).orElse(batch.get(i)));
    }
    return batch;
  }

  private double[] moved(double[] x, double[] gradient, double[] sizes, double length, int step) {
    double[] moved = x.clone();
    for (int axis = 0; axis < x.length; axis++) {
      double size = Math.abs(gradient[axis]);
      if (size > 0 && Double.isFinite(size)) {
        sizes[axis] = step == 0 ? size : MEMORY * sizes[axis] + (1 - MEMORY) * size;
        moved[axis] += length * (gradient[axis] / Math.max(sizes[axis], Double.MIN_NORMAL));
      }
    }
    return domain.nearest(moved).orElse(x);
  }

  // Under noise a neighbour does not pin the function down, so it takes less of the room.
  private double room(int index, List<double[]> batch, List<double[]> fixed, double noise) {
    double[] x = batch.get(index);
    double least = Double.POSITIVE_INFINITY;
    for (double[] other : fixed) {
      least = Math.min(least, domain.squaredDistance(x, other));
    }
    for (int j = 0; j < batch.size(); j++) {
      least = j == index ? least : Math.min(least, domain.squaredDistance(x, batch.get(j)));
    }
    return Math.min(MOST_ROOM, LEAST_ROOM + Math.sqrt(least + noise / 10));
  }
}
