package dev.dowser.gp;

import dev.dowser.core.plugin.Provider;

/**
 * The Cholesky factorisation and the inverse, the two steps of a fit that cost n³. A matrix is
 * given by its lower triangle: row i has at least i + 1 elements, and any past those are 0.
 */
public interface LinearAlgebra extends Provider {
  /**
   * The size from which this provider is faster. Of those that a matrix reaches, the highest is
   * used.
   */
  int crossover();

  /**
   * Gets ready for use; called only once a matrix reaches the crossover.
   *
   * @throws LinkageError if it cannot be used on this machine; the next provider then is
   */
  default void load() {}

  /**
   * Overwrites a symmetric matrix A by the L with L Lᵀ = A.
   *
   * @return false, leaving the matrix undefined, if it is not positive definite
   */
  boolean factor(double[][] matrix);

  /** The lower triangle of (L Lᵀ)⁻¹. */
  double[][] invert(double[][] factor);
}
