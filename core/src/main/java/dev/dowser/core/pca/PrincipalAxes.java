package dev.dowser.core.pca;

import dev.dowser.core.simd.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The leading eigenpairs of the covariance of some rows (principal component analysis), by subspace
 * iteration (Halko, Martinsson and Tropp, 2011). The covariance is never formed, so a row may be a
 * whole field.
 */
public final class PrincipalAxes {
  // Oversampling: more directions converge in fewer sweeps, and make each sweep dearer.
  private static final int SPARE_DIRECTIONS = 10;

  private static final double TOLERANCE = 1e-13;
  private static final double NEGLIGIBLE = 1e-13;

  private final int length;
  private final double[] mean;
  private final double totalVariance;
  private final double[] variances;
  private final double[][] directions;

  /**
   * Finds {@code wanted} pairs, or as many as there are directions in which the rows vary.
   *
   * @param rows at least one, all of one length
   */
  public PrincipalAxes(List<double[]> rows, int wanted, int mostSweeps) {
    mean = meanOf(rows);
    length = mean.length;
    double squares = 0;
    for (double[] row : rows) {
      double[] offset = centred(row);
      squares += Vectors.dot(offset, offset, length);
    }
    totalVariance = squares / rows.size();
    if (!(totalVariance > 0 && Double.isFinite(totalVariance))) {
      variances = new double[0];
      directions = new double[0][];
      return;
    }
    SplittableRandom random = new SplittableRandom(0);
    double[][] images = new double[Math.min(length, wanted + SPARE_DIRECTIONS)][length];
    for (double[] image : images) {
      Arrays.setAll(image, i -> random.nextGaussian());
    }
    double[][] basis;
    SingularValueDecomposition ritz;
    double[] shares = new double[0];
    boolean converged;
    int sweeps = 0;
    do {
      basis = orthonormal(images);
      images = timesCovariance(rows, basis);
      ritz =
          new SingularValueDecomposition(new Array2DRowRealMatrix(products(basis, images), false));
      double[] before = shares;
      shares =
          Arrays.stream(ritz.getSingularValues())
              .filter(v -> v > NEGLIGIBLE)
              .limit(wanted)
              .toArray();
      converged =
          before.length == shares.length
              && Math.abs(Arrays.stream(before).sum() - Arrays.stream(shares).sum()) < TOLERANCE;
    } while (!converged && ++sweeps < mostSweeps);
    variances = Arrays.stream(shares).map(share -> share * totalVariance).toArray();
    directions = new double[shares.length][length];
    for (int i = 0; i < shares.length; i++) {
      Vectors.addCombination(
          directions[i], ritz.getU().getColumn(i), basis, 0, basis.length, length);
      fixSign(directions[i]);
    }
  }

  /** The mean of the rows; not a copy. */
  public double[] mean() {
    return mean;
  }

  /** The sum of the variances of all columns. */
  public double totalVariance() {
    return totalVariance;
  }

  /** The variance along each direction; not a copy. */
  public double[] variances() {
    return variances;
  }

  /** The directions, of length 1 and by falling variance; not a copy. */
  public double[][] directions() {
    return directions;
  }

  /** A row's coordinate along each direction. */
  public double[] scores(double[] row) {
    double[] offset = centred(row);
    return Arrays.stream(directions)
        .mapToDouble(each -> Vectors.dot(each, offset, length))
        .toArray();
  }

  /** The part of a row, less the mean, that lies along none of the directions. */
  public double[] residual(double[] row) {
    double[] offset = centred(row);
    for (double[] direction : directions) {
      Vectors.addScaled(offset, -Vectors.dot(direction, offset, length), direction, length);
    }
    return offset;
  }

  /** The mean square of these rows' residuals, in each column. */
  public double[] residualVariances(List<double[]> rows) {
    double[] squares = new double[length];
    for (double[] row : rows) {
      double[] residual = residual(row);
      Vectors.addProducts(squares, residual, residual, length);
    }
    Vectors.scale(squares, 1.0 / rows.size(), length);
    return squares;
  }

  private static double[] meanOf(List<double[]> rows) {
    double[] mean = rows.get(0).clone();
    int count = 0;
    for (double[] row : rows) {
      count++;
      for (int i = 0; i < mean.length; i++) {
        mean[i] += (row[i] - mean[i]) / count;
      }
    }
    return mean;
  }

  private double[] centred(double[] row) {
    double[] offset = row.clone();
    Vectors.addScaled(offset, -1, mean, length);
    return offset;
  }

  // Divided by the total variance, so that no tolerance depends on the units.
  private double[][] timesCovariance(List<double[]> rows, double[][] basis) {
    double[][] images = new double[basis.length][length];
    for (double[] row : rows) {
      double[] offset = centred(row);
      for (int i = 0; i < basis.length; i++) {
        double weight = Vectors.dot(offset, basis[i], length) / totalVariance / rows.size();
        Vectors.addScaled(images[i], weight, offset, length);
      }
    }
    return images;
  }

  private double[][] products(double[][] basis, double[][] images) {
    double[][] products = new double[basis.length][basis.length];
    for (int i = 0; i < basis.length; i++) {
      double[] direction = basis[i];
      Arrays.setAll(products[i], j -> Vectors.dot(direction, images[j], length));
    }
    return products;
  }

  // Gram-Schmidt, twice over against rounding. Vectors that add no direction are dropped.
  private double[][] orthonormal(double[][] vectors) {
    List<double[]> basis = new ArrayList<>();
    for (double[] vector : vectors) {
      for (int pass = 0; pass < 2; pass++) {
        for (double[] earlier : basis) {
          Vectors.addScaled(vector, -Vectors.dot(vector, earlier, length), earlier, length);
        }
      }
      double norm = Math.sqrt(Vectors.dot(vector, vector, length));
      if (norm > NEGLIGIBLE / 100) {
        Vectors.scale(vector, 1 / norm, length);
        basis.add(vector);
      }
    }
    return basis.toArray(double[][]::new);
  }

  // An eigenvector's sign is free. Fixing it keeps a study's coordinates meaning the same.
  private static void fixSign(double[] direction) {
    double largest = Arrays.stream(direction).map(Math::abs).max().orElseThrow();
    double lead =
        Arrays.stream(direction).filter(v -> Math.abs(v) > 0.9 * largest).findFirst().orElseThrow();
    Vectors.scale(direction, Math.signum(lead), direction.length);
  }
}
