package dev.dowser.gp.training;

import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.LinearAlgebra;
import dev.dowser.gp.warp.SkewWarp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The training loss of a sample: the weighted sum of its blocks' criteria. For one caller at a
 * time.
 */
public final class BlockLoss implements ComparableLoss {
  private final Hyperparameters hyperparameters;
  private final boolean hasPriors;
  private final double[] values;
  private final @Nullable SkewWarp skew;
  private final List<Term> terms = new ArrayList<>();
  private final Workers workers;

  /** The loss on a sample whose observations each have a row of noise features, perhaps empty. */
  public BlockLoss(
      Hyperparameters hyperparameters,
      TrainingSample sample,
      List<double[]> noiseFeatures,
      Trend trend,
      Criterion criterion,
      LinearAlgebra algebra,
      Workers workers) {
    this.hyperparameters = hyperparameters;
    this.workers = workers;
    hasPriors = criterion.hasPriors();
    Observations all = sample.observations();
    boolean warps = !hyperparameters.hyperpriors().get(hyperparameters.skewIndex()).isFixed();
    skew = warps ? sample.warp() : null;
    // A mean that is not learned is one for all blocks, so it is taken off beforehand.
    boolean learnsMean = trend.isLearned() && criterion != Criterion.LEAVE_ONE_OUT;
    double mean =
        trend == Trend.ZERO
            ? all.scale().toModel(0)
            : learnsMean ? 0 : Arrays.stream(all.values()).average().orElseThrow();
    values = Arrays.stream(all.values()).map(value -> value - mean).toArray();
    Observations centred = Observations.of(all.points(), values, OutputScale.linear(0, 1));
    for (TrainingSample.Block block : sample.blocks()) {
      TrainingLoss loss =
          new TrainingLoss(
              hyperparameters,
              centred.select(block.rows),
              Arrays.stream(block.rows).mapToObj(noiseFeatures::get).toList(),
              learnsMean ? trend : Trend.ZERO,
              criterion,
              algebra);
      terms.add(new Term(block.rows, block.weight, loss));
    }
  }

  @Override
  public double value(double[] theta, double[] gradient) {
    SkewWarp.Values warped = skew == null ? null : skew.values(theta[hyperparameters.skewIndex()]);
    double[] current = warped == null ? values : warped.values();
    workers.forEach(terms.size(), i -> terms.get(i).evaluate(theta, current));
    Arrays.fill(gradient, 0);
    double value = hasPriors ? hyperparameters.penalty(theta, gradient) : 0;
    double[] byValue = new double[values.length];
    for (Term term : terms) {
      if (!Double.isFinite(term.value)) {
        return Double.POSITIVE_INFINITY;
      }
      value += term.times * term.value;
      Vectors.addScaled(gradient, term.times, term.gradient, gradient.length);
      for (int i = 0; i < term.rows.length; i++) {
        byValue[term.rows[i]] += term.times * term.byValue[i];
      }
    }
    return warped == null
        ? value
        : value + warped.loss(byValue, gradient, hyperparameters.skewIndex());
  }

  // Structures are compared on a sample of one block.
  @Override
  public double occamPenalty(double[] theta) {
    double[] current =
        skew == null ? values : skew.values(theta[hyperparameters.skewIndex()]).values();
    Term first = terms.get(0);
    return first.loss.occamPenalty(
        theta, Arrays.stream(first.rows).mapToDouble(i -> current[i]).toArray());
  }

  private static final class Term {
    final int[] rows;
    final double times;
    final TrainingLoss loss;
    final double[] gradient;
    final double[] byValue;
    double value;

    Term(int[] rows, double times, TrainingLoss loss) {
      this.rows = rows;
      this.times = times;
      this.loss = loss;
      gradient = new double[loss.hyperparameters().hyperpriors().size()];
      byValue = new double[rows.length];
    }

    void evaluate(double[] theta, double[] values) {
      double[] own = Arrays.stream(rows).mapToDouble(i -> values[i]).toArray();
      value = loss.ofValues(theta, own, gradient, byValue);
    }
  }
}
