package dev.dowser.gp.local;

import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.LinearAlgebra;
import dev.dowser.gp.algebra.Cholesky;
import dev.dowser.gp.training.Hyperprior;
import dev.dowser.gp.warp.PowerWarp;
import java.util.Arrays;
import java.util.Optional;

/**
 * Minus the log of the local model's restricted likelihood and of its priors, as a function of
 * theta. The kernel's overall scale is taken at its best value.
 */
final class LocalLoss implements SmoothFunction {
  private final LocalHyperparameters hyperparameters;
  private final double[][] features;
  private final PowerWarp warp;
  private final double typicalShift;
  private final LinearAlgebra algebra;

  /** The loss at points with these features, by column. */
  LocalLoss(
      LocalHyperparameters hyperparameters,
      double[][] features,
      PowerWarp warp,
      LinearAlgebra algebra) {
    this.hyperparameters = hyperparameters;
    this.features = features;
    this.warp = warp;
    this.algebra = algebra;
    typicalShift = warp.typicalShift();
  }

  /** The warp's δ. */
  double shift(double[] theta) {
    return typicalShift * Math.exp(theta[LocalHyperparameters.SHIFT]);
  }

  Contrasts contrasts(double[] theta) {
    return new Contrasts(LocalKernel.of(theta), hyperparameters.weights(theta), features);
  }

  @Override
  public double value(double[] theta, double[] gradient) {
    Arrays.fill(gradient, 0);
    Contrasts contrasts = contrasts(theta);
    Optional<Cholesky> factor = Cholesky.of(contrasts.matrix(), algebra);
    if (factor.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    PowerWarp.Values warped = warp.values(theta[LocalHyperparameters.POWER], shift(theta));
    double[] differences = Contrasts.of(warped.values());
    int count = differences.length;
    double[] solved = factor.get().solve(differences);
    double scale = Vectors.dot(differences, solved, count) / count;
    double[] byValue = new double[count + 1];
    for (int i = 0; i < count; i++) {
      byValue[i + 1] = solved[i] / scale;
      byValue[0] -= solved[i] / scale;
    }
    addKernelGradient(gradient, contrasts, byCovariance(factor.get().inverse(), solved, scale));
    return (count * Math.log(scale) + factor.get().logDeterminant()) / 2
        + warped.loss(byValue, gradient, LocalHyperparameters.POWER, LocalHyperparameters.SHIFT)
        + Hyperprior.penalty(hyperparameters.priors(), theta, gradient);
  }

  // The lower triangle of the loss's derivatives by the covariances of the results themselves.
  private static double[][] byCovariance(double[][] inverse, double[] solved, double scale) {
    double[][] weights = new double[solved.length + 1][];
    double[] sums = new double[weights.length];
    weights[0] = new double[1];
    for (int i = 1; i < weights.length; i++) {
      weights[i] = new double[i + 1];
      double own = solved[i - 1] / scale;
      for (int j = 1; j <= i; j++) {
        weights[i][j] = (inverse[i - 1][j - 1] - own * solved[j - 1]) / 2;
        sums[i] += weights[i][j];
      }
      Vectors.addScaled(sums, 1, weights[i], i);
    }
    for (int i = 1; i < weights.length; i++) {
      weights[i][0] = -sums[i];
      weights[0][0] += sums[i];
    }
    return weights;
  }

  private void addKernelGradient(double[] gradient, Contrasts contrasts, double[][] byCovariance) {
    LocalKernel kernel = contrasts.kernel;
    double[] squares = contrasts.squares;
    double[][] byProduct = new double[squares.length][squares.length];
    double[] bySquare = new double[squares.length];
    for (int i = 0; i < squares.length; i++) {
      LocalKernel.Row row = contrasts.rows[i];
      double[] weights = byCovariance[i];
      double square = squares[i];
      double ofProducts = 0;
      double ofSquaredProducts = 0;
      double ofSlopes = 0;
      double ofDistances = 0;
      for (int j = 0; j < i; j++) {
        double product = row.products[j];
        double slope = weights[j] * row.slopes[j];
        ofProducts += weights[j] * product;
        ofSquaredProducts += weights[j] * product * product;
        ofSlopes += slope;
        ofDistances += slope * (square + squares[j] - 2 * product);
        byProduct[i][j] =
            weights[j] * (kernel.linear() + 2 * kernel.quadratic() * product) - 2 * slope;
        byProduct[j][i] = byProduct[i][j];
        bySquare[j] += 2 * (weights[j] * kernel.bowl() * square + slope);
      }
      // An entry below the diagonal stands for two.
      double ofSquares = 2 * Vectors.dot(weights, squares, i);
      double own = weights[i] * (1 + LocalKernel.NUGGET);
      bySquare[i] += kernel.bowl() * ofSquares + 2 * ofSlopes + own * kernel.varianceSlope(square);
      gradient[LocalHyperparameters.LINEAR] += kernel.linear() * (2 * ofProducts + own * square);
      gradient[LocalHyperparameters.QUADRATIC] +=
          kernel.quadratic() * (2 * ofSquaredProducts + own * square * square);
      gradient[LocalHyperparameters.BOWL] += kernel.bowl() * square * (ofSquares + own * square);
      gradient[LocalHyperparameters.RESIDUAL] +=
          kernel.residual() * (2 * Vectors.dot(weights, row.correlations, i) + own);
      gradient[LocalHyperparameters.LENGTH] -= 4 * ofDistances;
      gradient[LocalHyperparameters.NOISE] += kernel.noise() * weights[i];
    }
    for (int i = 0; i < squares.length; i++) {
      byProduct[i][i] = bySquare[i];
    }
    addWeightGradient(gradient, contrasts.columns, byProduct);
  }

  // The weights are normalised, so raising one lowers all by its share of the mean |u|².
  private void addWeightGradient(double[] gradient, double[][] columns, double[][] byProduct) {
    int size = byProduct.length;
    double[] derivatives = new double[columns.length];
    double[] image = new double[size];
    double total = 0;
    for (int k = 0; k < columns.length; k++) {
      Arrays.fill(image, 0);
      Vectors.addCombination(image, columns[k], byProduct, 0, size, size);
      derivatives[k] = 2 * Vectors.dot(image, columns[k], size);
      total += derivatives[k];
    }
    for (int k = 0; k < columns.length; k++) {
      double share = Vectors.dot(columns[k], columns[k], size) / size;
      hyperparameters.addByWeight(gradient, k, derivatives[k] - share * total);
    }
  }
}
