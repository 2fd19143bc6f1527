package dev.dowser.core.domain;

import dev.dowser.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Samples a region that is too small to hit by chance, by slice sampling (Neal 2003) along lines.
 * Half of them are axes. The others join two walkers, and so follow the region's shape however thin
 * it is (ter Braak 2006).
 */
final class Walkers {
  private static final int SHRINKS = 40;
  private static final int MOVES_PER_SAMPLE_SET = 8192;
  private static final double PROBE = 1e-4;

  private final Function<double[], Optional<double[]>> settle;
  private final ToDoubleFunction<double[]> logDensity;
  private final List<double[]> mixed;
  private final int dimension;

  /**
   * Lets walkers forget the valid points at which they start.
   *
   * @param settle the valid point that a place on a line stands for, if there is one
   */
  Walkers(
      List<double[]> starts,
      Function<double[], Optional<double[]>> settle,
      ToDoubleFunction<double[]> logDensity) {
    this.settle = settle;
    this.logDensity = logDensity;
    dimension = starts.get(0).length;
    mixed = new ArrayList<>(starts);
    SplittableRandom random = new SplittableRandom(0);
    for (int sweep = 0; sweep < Math.min(20 + 12 * dimension, 300); sweep++) {
      for (int i = 0; i < mixed.size(); i++) {
        mixed.set(i, move(mixed.get(i), mixed, random));
      }
    }
  }

  Points sample(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> walkers = new ArrayList<>(mixed);
    int moves = Math.max(2, Math.min(8 * dimension, MOVES_PER_SAMPLE_SET / Math.max(1, count)));
    int first = random.nextInt(walkers.size());
    List<double[]> samples = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      int index = (first + i) % walkers.size();
      for (int move = 0; move < moves; move++) {
        walkers.set(index, move(walkers.get(index), walkers, random));
      }
      samples.add(walkers.get(index));
    }
    return Points.of(dimension, samples);
  }

  private double[] move(double[] x, List<double[]> others, SplittableRandom random) {
    double[] direction = direction(others, random);
    double level = logDensity.applyAsDouble(x) - random.nextExponential();
    double low = -2 * random.nextDouble();
    double high = low + 2;
    for (int i = 0; i < SHRINKS; i++) {
      double t = low + (high - low) * random.nextDouble();
      double[] trial = new double[dimension];
      for (int axis = 0; axis < dimension; axis++) {
        trial[axis] = x[axis] + t * direction[axis];
      }
      Optional<double[]> reached =
          settle.apply(trial).filter(point -> logDensity.applyAsDouble(point) >= level);
      if (reached.isPresent()) {
        return reached.get();
      }
      low = t < 0 ? t : low;
      high = t < 0 ? high : t;
    }
    return x;
  }

  private double[] direction(List<double[]> others, SplittableRandom random) {
    double[] from = others.get(random.nextInt(others.size()));
    if (random.nextBoolean()) {
      return along(random.nextInt(dimension), from);
    }
    double[] direction = new double[dimension];
    double[] to = others.get(random.nextInt(others.size()));
    for (int axis = 0; axis < dimension; axis++) {
      direction[axis] = to[axis] - from[axis];
    }
    return direction;
  }

  // An axis as the equations bend it. A line that left them would meet the bounds sooner one way
  // than the other, and so drive the walkers away from the corners.
  private double[] along(int axis, double[] base) {
    double[] probe = base.clone();
    probe[axis] += Math.copySign(PROBE, 0.5 - base[axis]);
    double[] bent = settle.apply(probe).filter(to -> to[axis] != base[axis]).orElse(probe);
    double[] direction = new double[dimension];
    Arrays.setAll(direction, i -> (bent[i] - base[i]) * 0.5 / PROBE);
    return direction;
  }
}
