package dev.dowser.gp.sparse;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.algebra.Cholesky;
import dev.dowser.gp.algebra.Products;
import dev.dowser.gp.kernel.Centres;
import dev.dowser.gp.kernel.Covariance;
import java.util.Arrays;

/**
 * The exact process of one cell, given the inducing values and the cell's own observations. Their
 * joint covariance has the factor J = [L 0; V C], whose first rows all cells share. Whitened
 * inducing values w are standard normal, and given those the residuals are normal about V w with
 * the covariance R = C Cᵀ.
 */
final class LocalProcess {
  private final int shared;
  private final int[] members;
  private final Points points;
  private final Centres centres;
  private final Cholesky factor;

  private LocalProcess(
      int shared, int[] members, Points points, Covariance covariance, Cholesky factor) {
    this.shared = shared;
    this.members = members;
    this.points = points;
    this.centres = new Centres(covariance, points);
    this.factor = factor;
  }

  /** Of the {@code members} among all observed points, which have this noise. */
  static LocalProcess of(InducingPoints inducing, Points observed, double[] noise, int[] members) {
    Covariance covariance = inducing.centres().covariance();
    Points own = observed.select(members);
    Cholesky factor =
        inducing
            .factor()
            .extended(
                inducing.centres().covariances(own, 0, own.size()),
                covariance.gram(own, Arrays.stream(members).mapToDouble(i -> noise[i]).toArray()));
    return new LocalProcess(
        inducing.size(), members, inducing.points().plus(own), covariance, factor);
  }

  /** This process with one more observation, which has this index among all. */
  LocalProcess plus(int index, double[] x, double noise) {
    int[] more = Arrays.copyOf(members, members.length + 1);
    more[members.length] = index;
    Covariance covariance = centres.covariance();
    return new LocalProcess(
        shared,
        more,
        points.plus(Points.of(x)),
        covariance,
        factor.extended(centres.covariances(x), covariance.variance() + noise + factor.jitter()));
  }

  int[] members() {
    return members;
  }

  /** The inducing points, followed by the cell's own. */
  Points points() {
    return points;
  }

  /** The same, scaled. */
  Centres centres() {
    return centres;
  }

  /** J. */
  Cholesky factor() {
    return factor;
  }

  /** J⁻¹ k(x). */
  double[] solved(double[] x) {
    double[] solved = centres.covariances(x);
    factor.solveLower(solved);
    return solved;
  }

  /** The same for many points, one in each column. */
  double[][] solved(Points many) {
    double[][] solved = centres.covariances(many, 0, many.size());
    factor.solveLower(solved);
    return solved;
  }

  /** Adds Vᵀ R⁻¹ V, which is what the cell tells about w, to a lower triangle. */
  void addInformation(double[][] precision) {
    double[][] whitened = factor.leftOfCorner(shared);
    factor.corner(shared).solveLower(whitened);
    Products.addGram(precision, 1, whitened);
  }

  /** Adds Vᵀ R⁻¹ r, given the residuals of all observations. */
  void addEvidence(double[] sum, double[] residuals) {
    double[] solved = whitened(new double[shared], residuals);
    factor.solveUpper(solved, shared);
    Vectors.addScaled(sum, -1, solved, shared);
  }

  /** The weights of the {@link #centres} in the mean, given w and the residuals of all. */
  double[] weights(double[] inducing, double[] residuals) {
    double[] weights = whitened(inducing, residuals);
    factor.solveUpper(weights);
    return weights;
  }

  /** The slope by w of the mean at x, from J⁻¹ k(x). */
  double[] loadings(double[] solved) {
    double[] loadings = solved.clone();
    factor.solveUpper(loadings, shared);
    return Arrays.copyOf(loadings, shared);
  }

  /** The same for many points, one in each column; overwrites {@code solved}. */
  double[][] loadings(double[][] solved) {
    factor.solveUpper(solved, shared);
    return Arrays.copyOf(solved, shared);
  }

  /** The vector whose product with any J⁻¹ k(x) is that of {@code direction} with its loadings. */
  double[] transposedLoadings(double[] direction) {
    double[] extended = Arrays.copyOf(direction, factor.size());
    factor.solveLower(extended, shared);
    return extended;
  }

  /** The members' diagonal of K⁻¹ = R⁻¹ - R⁻¹ V A⁻¹ Vᵀ R⁻¹, with A the precision of w. */
  double[] inverseDiagonal(Cholesky precision) {
    Cholesky corner = factor.corner(shared);
    double[][] gains = factor.leftOfCorner(shared);
    corner.solveLower(gains);
    corner.solveUpper(gains, 0);
    double[][] byMember = Products.transposed(gains);
    precision.solveLower(byMember);
    double[] throughInducing = Products.columnSquares(byMember);
    double[][] inverse = corner.inverse();
    double[] diagonal = new double[members.length];
    Arrays.setAll(diagonal, i -> inverse[i][i] - throughInducing[i]);
    return diagonal;
  }

  // w, followed by C⁻¹ (r - V w).
  private double[] whitened(double[] inducing, double[] residuals) {
    double[] whitened = Arrays.copyOf(inducing, factor.size());
    for (int i = 0; i < members.length; i++) {
      whitened[shared + i] = residuals[members[i]];
    }
    factor.solveLower(whitened, shared);
    return whitened;
  }
}
