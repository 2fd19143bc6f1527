package dev.dowser.gp.sparse;

import dev.dowser.core.collection.Lazy;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.algebra.Products;
import dev.dowser.gp.kernel.Covariance;
import dev.dowser.gp.posterior.ProcessPrior;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The means of one small sparse process and the variances of another, for very many points that
 * come a few at a time. They seldom share a cell, so each is predicted alone, in reused arrays.
 */
final class CoarseModel implements Model {
  // Smaller pieces share out more evenly, and waking a thread takes as long as dozens of points.
  private static final int POINTS_PER_PIECE = 128;

  private final SparsePosterior forMeans;
  private final SparsePosterior forVariances;
  private final Workers workers;
  private final ProcessPrior prior;
  private final Covariance covariance;
  private final List<Lazy<MeanCell>> meanCells;
  private final List<Lazy<VarianceCell>> varianceCells;
  private final int longest;

  /** Both processes have the same prior and observations. */
  CoarseModel(SparsePosterior forMeans, SparsePosterior forVariances, Workers workers) {
    this.forMeans = forMeans;
    this.forVariances = forVariances;
    this.workers = workers;
    prior = forMeans.prior();
    covariance = prior.covariance();
    meanCells =
        IntStream.range(0, forMeans.covariance().locals().size())
            .mapToObj(cell -> new Lazy<>(() -> new MeanCell(cell)))
            .toList();
    varianceCells =
        forVariances.covariance().locals().stream()
            .map(local -> new Lazy<>(() -> new VarianceCell(local)))
            .toList();
    longest = Math.max(largestCell(forMeans), 2 * largestCell(forVariances));
  }

  @Override
  public Observations observations() {
    return forMeans.observations();
  }

  @Override
  public double noiseVariance(double[] x) {
    return forMeans.noiseVariance(x);
  }

  @Override
  public Predictions predict(Points points) {
    Predictions all = new Predictions(new double[points.size()], new double[points.size()]);
    workers.forEach(
        (points.size() + POINTS_PER_PIECE - 1) / POINTS_PER_PIECE,
        piece -> predictPiece(all, points, piece * POINTS_PER_PIECE));
    prior.mean().addTo(all.means(), 1, points);
    return all;
  }

  private void predictPiece(Predictions all, Points points, int from) {
    double[] covariances = new double[Vectors.alignedLength(longest)];
    double[] scratch = new double[covariances.length];
    for (int i = from; i < Math.min(points.size(), from + POINTS_PER_PIECE); i++) {
      double[] scaled = covariance.scaled(points.row(i));
      MeanCell mean = meanCells.get(forMeans.covariance().cells().ofScaled(scaled)).get();
      all.means()[i] = mean.at(scaled, covariances, scratch);
      VarianceCell variance =
          varianceCells.get(forVariances.covariance().cells().ofScaled(scaled)).get();
      all.variances()[i] = variance.at(scaled, covariances, scratch);
    }
  }

  private static int largestCell(SparsePosterior process) {
    return process.covariance().locals().stream()
        .mapToInt(local -> local.points().size())
        .max()
        .orElseThrow();
  }

  private final class MeanCell {
    private final double[][] centres;
    private final double[] weights;

    MeanCell(int cell) {
      centres = covariance.scaled(forMeans.covariance().locals().get(cell).points());
      weights = forMeans.weightsIn(cell);
    }

    double at(double[] scaled, double[] covariances, double[] scratch) {
      covariance.between(covariances, scaled, centres, scratch, weights.length);
      return Vectors.dot(covariances, weights, weights.length);
    }
  }

  /** Takes one matrix product in place of three substitutions, whose loops would be too short. */
  private final class VarianceCell {
    private final double[][] centres;

    // For each centre, what its covariance with x adds to J⁻¹ k(x), and then to the shared error.
    private final double[][] columns;

    VarianceCell(LocalProcess local) {
      centres = covariance.scaled(local.points());
      int size = local.points().size();
      double[][] inverse = new double[size][size];
      for (int i = 0; i < size; i++) {
        inverse[i][i] = 1;
      }
      local.factor().solveLower(inverse);
      double[][] copy = Arrays.stream(inverse).map(double[]::clone).toArray(double[][]::new);
      double[][] shared = forVariances.covariance().sharedErrors(local, copy);
      double[][] both = Arrays.copyOf(inverse, size + shared.length);
      System.arraycopy(shared, 0, both, size, shared.length);
      columns = Products.transposed(both);
    }

    double at(double[] scaled, double[] covariances, double[] terms) {
      int size = columns.length;
      int count = columns[0].length;
      covariance.between(covariances, scaled, centres, terms, size);
      Arrays.fill(terms, 0, count, 0);
      Vectors.addCombination(terms, covariances, columns, 0, size, count);
      double variance = prior.varianceLeft(Vectors.dot(terms, terms, size));
      for (int i = size; i < count; i++) {
        variance += terms[i] * terms[i];
      }
      return variance;
    }
  }
}
