package dev.dowser.gp.training;

import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.sparse.Samples;
import dev.dowser.gp.warp.SkewWarp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The observations that training sees, in blocks that are small enough to factor. Its loss
 * estimates that of all observations without bias: a sample of extremes would make noise and signal
 * look larger.
 */
public final class TrainingSample {
  // More blocks steady the hyperparameters, and each costs a factorisation in every evaluation.
  private static final int MOST_BLOCKS = 10;

  // The share of a block that all have in common. More tells long scales better, and covers less.
  private static final double SHARED_SHARE = 0.25;

  /** Observations by their indices in the sample, and how many times their loss counts. */
  static final class Block {
    final int[] rows;
    final double weight;

    Block(int[] rows, double weight) {
      this.rows = rows;
      this.weight = weight;
    }
  }

  private final Observations all;
  private final Observations observations;
  private final List<Block> blocks;

  private TrainingSample(Observations all, Observations observations, List<Block> blocks) {
    this.all = all;
    this.observations = observations;
    this.blocks = blocks;
  }

  /**
   * One block of at most so many, picked by their order alone, so that losses on other coordinates
   * of the same observations can be compared.
   */
  public static TrainingSample spread(Observations all, int size) {
    Observations some = all.select(Samples.evenly(all.size(), size));
    return new TrainingSample(
        all, some, List.of(new Block(IntStream.range(0, some.size()).toArray(), 1)));
  }

  /**
   * Blocks of at most {@code size}. The marginal likelihood is that of some shared observations,
   * times that of each group of neighbours given those (a block form of Vecchia, 1988).
   * Leave-one-out errors are taken within each group.
   */
  public static TrainingSample inBlocks(Observations all, int size, Criterion criterion) {
    int sharedCount = criterion != Criterion.LEAVE_ONE_OUT ? sharedCount(all.size(), size) : 0;
    int[] shared = Samples.stratified(all.points(), sharedCount);
    int[] others =
        IntStream.range(0, all.size()).filter(i -> Arrays.binarySearch(shared, i) < 0).toArray();
    Observations rest = all.select(others);
    List<int[]> groups = Samples.neighbourhoods(rest.points(), size - sharedCount);
    double[] weights = drawWeights(groups, rest.values());

    IntStream.Builder rows = IntStream.builder();
    Arrays.stream(shared).forEach(rows);
    List<Block> blocks = new ArrayList<>();
    int start = sharedCount;
    for (int g = 0; g < weights.length; g++) {
      if (weights[g] > 0) {
        Arrays.stream(groups.get(g)).forEach(i -> rows.add(others[i]));
        int end = start + groups.get(g).length;
        IntStream both =
            IntStream.concat(IntStream.range(0, sharedCount), IntStream.range(start, end));
        blocks.add(new Block(both.toArray(), weights[g]));
        start = end;
      }
    }
    if (sharedCount > 0) {
      blocks.add(
          new Block(IntStream.range(0, sharedCount).toArray(), 1 - Arrays.stream(weights).sum()));
    }
    return new TrainingSample(all, all.select(rows.build().toArray()), blocks);
  }

  /** The observations in the sample. */
  public Observations observations() {
    return observations;
  }

  /** Whether the sample is all observations, in one block. */
  public boolean isWhole() {
    return blocks.size() == 1 && observations.size() == all.size();
  }

  /** The number of observations in the largest block. */
  public int blockSize() {
    return blocks.stream().mapToInt(block -> block.rows.length).max().orElseThrow();
  }

  /** The warps of the sample, over the range of all observations. */
  public SkewWarp warp() {
    double[] weights = new double[observations.size()];
    for (Block block : blocks) {
      Arrays.stream(block.rows).forEach(row -> weights[row] += block.weight);
    }
    return new SkewWarp(observations, weights, all);
  }

  public TrainingSample rescaled(OutputScale scale) {
    return new TrainingSample(all.rescaled(scale), observations.rescaled(scale), blocks);
  }

  List<Block> blocks() {
    return blocks;
  }

  // As many as fit without calling for another block.
  private static int sharedCount(int all, int size) {
    int least = (int) (SHARED_SHARE * size);
    int blocks = Math.max(2, (all - least - 1) / (size - least) + 1);
    return Math.max(least, (blocks * size - all) / (blocks - 1));
  }

  // Systematic sampling that favours groups whose values vary, so that a lone peak is not missed.
  // Weights inverse to the chances undo the favour (Horvitz and Thompson, 1952), and average 1.
  private static double[] drawWeights(List<int[]> groups, double[] values) {
    double[] weights = new double[groups.size()];
    if (weights.length <= MOST_BLOCKS) {
      Arrays.fill(weights, 1);
      return weights;
    }
    double[] variances = groups.stream().mapToDouble(group -> variance(group, values)).toArray();
    double total = Arrays.stream(variances).sum();
    double due = 0.5;
    for (int g = 0; g < weights.length; g++) {
      double even = 1.0 / weights.length;
      double chance =
          Math.min(1, MOST_BLOCKS * (total > 0 ? (even + variances[g] / total) / 2 : even));
      due += chance;
      if (due >= 1) {
        due--;
        weights[g] = 1 / chance;
      }
    }
    double mean = Arrays.stream(weights).filter(weight -> weight > 0).average().orElseThrow();
    Vectors.scale(weights, 1 / mean, weights.length);
    return weights;
  }

  private static double variance(int[] group, double[] values) {
    double mean = Arrays.stream(group).mapToDouble(i -> values[i]).sum() / group.length;
    return Arrays.stream(group).mapToDouble(i -> Math.pow(values[i] - mean, 2)).sum()
        / group.length;
  }
}
