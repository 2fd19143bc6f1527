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
 * Half of them are axes. The others join two chains' points, and so follow the region's shape
 * however thin it is (ter Braak 2006).
 */
final class SliceSampler {
  private static final int SHRINKS = 40;
  // More moves make the samples less correlated, and every draw slower.
  private static final int MOVES_PER_SAMPLE_SET = 8192;
  private static final double DIFFERENCE_STEP = 1e-4;

  private final Function<double[], Optional<double[]>> project;
  private final ToDoubleFunction<double[]> logDensity;
  private final List<double[]> mixed;
  private final int dimension;

  /**
   * Burns in one chain from each valid start.
   *
   * @param project the valid point that a place on a line stands for, if there is one
   */
  SliceSampler(
      List<double[]> starts,
      Function<double[], Optional<double[]>> project,
      ToDoubleFunction<double[]> logDensity) {
    this.project = project;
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
    List<double[]> chains = new ArrayList<>(mixed);
    int moves = Math.max(2, Math.min(8 * dimension, MOVES_PER_SAMPLE_SET / Math.max(1, count)));
    int first = random.nextInt(chains.size());
    List<double[]> samples = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      int index = (first + i) % chains.size();
      for (int move = 0; move < moves; move++) {
        chains.set(index, move(chains.get(index), chains, random));
      }
      samples.add(chains.get(index));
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
          project.apply(trial).filter(point -> logDensity.applyAsDouble(point) >= level);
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

  // An axis, projected onto the equations. A line that left them would meet the bounds sooner one
  // way than the other, and so drive the chains away from the corners.
  private double[] along(int axis, double[] base) {
    double[] stepped = base.clone();
    stepped[axis] += Math.copySign(DIFFERENCE_STEP, 0.5 - base[axis]);
    double[] projected =
        project.apply(stepped).filter(to -> to[axis] != base[axis]).orElse(stepped);
    double[] direction = new double[dimension];
    Arrays.setAll(direction, i -> (projected[i] - base[i]) * 0.5 / DIFFERENCE_STEP);
    return direction;
  }
}
