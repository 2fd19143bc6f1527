package dev.dowser.analysis.dynamics;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.simd.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The leading eigenpairs of the covariance of snapshots, by subspace iteration (Halko, Martinsson
 * and Tropp, 2011). The covariance is never formed, so a state may be a whole field.
 */
final class Spectrum {
  private static final int SPARE_DIRECTIONS = 10;
  private static final int MOST_SWEEPS = 30;
  private static final double SETTLED = 1e-13;
  private static final double NEGLIGIBLE = 1e-13;

  private final int length;
  private final double[] mean;
  private final double totalVariance;
  private final double[] variances;
  private final double[][] directions;

  /** Finds {@code wanted} pairs, or as many as there are directions in which the snapshots vary. */
  Spectrum(List<double[]> snapshots, int wanted) {
    mean = meanOf(snapshots);
    length = mean.length;
    double squares = 0;
    for (double[] snapshot : snapshots) {
      double[] offset = centred(snapshot);
      squares += Vectors.dot(offset, offset, length);
    }
    totalVariance = squares / snapshots.size();
    if (!(totalVariance > 0 && Double.isFinite(totalVariance))) {
      throw new InvalidInputException(
          "snapshots", "must be finite, and not all alike; record the system as it moves");
    }
    SplittableRandom random = new SplittableRandom(0);
    double[][] images = new double[Math.min(length, wanted + SPARE_DIRECTIONS)][length];
    for (double[] image : images) {
      Arrays.setAll(image, i -> random.nextGaussian());
    }
    double[][] basis;
    SingularValueDecomposition ritz;
    double[] shares = new double[0];
    boolean settled;
    int sweeps = 0;
    do {
      basis = orthonormal(images);
      images = timesCovariance(snapshots, basis);
      ritz =
          new SingularValueDecomposition(new Array2DRowRealMatrix(products(basis, images), false));
      double[] before = shares;
      shares =
          Arrays.stream(ritz.getSingularValues())
              .filter(v -> v > NEGLIGIBLE)
              .limit(wanted)
              .toArray();
      settled =
          before.length == shares.length
              && Math.abs(Arrays.stream(before).sum() - Arrays.stream(shares).sum()) < SETTLED;
    } while (!settled && ++sweeps < MOST_SWEEPS);
    variances = Arrays.stream(shares).map(share -> share * totalVariance).toArray();
    directions = new double[shares.length][length];
    for (int i = 0; i < shares.length; i++) {
      Vectors.addCombination(
          directions[i], ritz.getU().getColumn(i), basis, 0, basis.length, length);
      pointForward(directions[i]);
    }
  }

  double[] mean() {
    return mean;
  }

  double totalVariance() {
    return totalVariance;
  }

  double[] variances() {
    return variances;
  }

  double[][] directions() {
    return directions;
  }

  private static double[] meanOf(List<double[]> snapshots) {
    if (snapshots.size() < 2) {
      throw new InvalidInputException("snapshots", "give at least two, and better hundreds");
    }
    double[] mean = snapshots.get(0).clone();
    int count = 0;
    for (double[] snapshot : snapshots) {
      count++;
      if (snapshot.length != mean.length) {
        throw new InvalidInputException(
            "snapshots",
            "number %s has %s values, and the first has %s; give whole states"
                .formatted(count, snapshot.length, mean.length));
      }
      for (int i = 0; i < mean.length; i++) {
        mean[i] += (snapshot[i] - mean[i]) / count;
      }
    }
    return mean;
  }

  private double[] centred(double[] snapshot) {
    double[] offset = snapshot.clone();
    Vectors.addScaled(offset, -1, mean, length);
    return offset;
  }

  // Divided by the total variance, so that no tolerance depends on the units.
  private double[][] timesCovariance(List<double[]> snapshots, double[][] basis) {
    double[][] images = new double[basis.length][length];
    for (double[] snapshot : snapshots) {
      double[] offset = centred(snapshot);
      for (int i = 0; i < basis.length; i++) {
        double weight = Vectors.dot(offset, basis[i], length) / totalVariance / snapshots.size();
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
  private static void pointForward(double[] direction) {
    double largest = Arrays.stream(direction).map(Math::abs).max().orElseThrow();
    double lead =
        Arrays.stream(direction).filter(v -> Math.abs(v) > 0.9 * largest).findFirst().orElseThrow();
    Vectors.scale(direction, Math.signum(lead), direction.length);
  }
}
