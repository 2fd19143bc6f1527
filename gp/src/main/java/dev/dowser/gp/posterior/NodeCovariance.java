package dev.dowser.gp.posterior;

import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.algebra.Cholesky;
import dev.dowser.gp.kernel.Centres;

/** cov(x, z) = k(x, z) - (L⁻¹ k(X, x))ᵀ (L⁻¹ k(X, z)), with the nodes' factor solved once. */
final class NodeCovariance implements JointCovariance.WithNodes {
  private final Centres observed;
  private final Cholesky factor;
  private final Centres nodes;
  private final double[][] solvedNodes;
  private final Workers workers;

  NodeCovariance(Centres observed, Cholesky factor, Points nodes, Workers workers) {
    this.observed = observed;
    this.factor = factor;
    this.nodes = new Centres(observed.covariance(), nodes);
    this.workers = workers;
    solvedNodes = observed.covariances(nodes, 0, nodes.size());
    factor.solveLower(solvedNodes);
  }

  @Override
  public double[][] at(Points points) {
    double[][] covariances = new double[points.size()][];
    workers.forEach(
        (points.size() + Vectors.BLOCK - 1) / Vectors.BLOCK,
        block -> fill(covariances, points, block * Vectors.BLOCK));
    return covariances;
  }

  @Override
  public double[] at(double[] x) {
    double[] solved = observed.covariances(x);
    factor.solveLower(solved);
    return given(x, solved);
  }

  @Override
  public double[] gradient(double[] x, double[] weights) {
    double[] gradient = new double[x.length];
    nodes.crossCovariance(x).addGradient(gradient, 1, weights);
    double[] throughData = new double[solvedNodes.length];
    for (int j = 0; j < throughData.length; j++) {
      throughData[j] = Vectors.dot(solvedNodes[j], weights, weights.length);
    }
    factor.solveUpper(throughData);
    observed.crossCovariance(x).addGradient(gradient, -1, throughData);
    return gradient;
  }

  private void fill(double[][] covariances, Points points, int from) {
    int count = Math.min(Vectors.BLOCK, points.size() - from);
    double[][] solved = observed.covariances(points, from, count);
    factor.solveLower(solved);
    Points byPoint = Points.ofColumns(solved);
    for (int i = 0; i < count; i++) {
      covariances[from + i] = given(points.row(from + i), byPoint.row(i));
    }
  }

  private double[] given(double[] x, double[] solved) {
    double[] covariances = nodes.covariances(x);
    Vectors.scale(solved, -1, solved.length);
    Vectors.addCombination(covariances, solved, solvedNodes, 0, solved.length, nodes.size());
    return covariances;
  }
}
