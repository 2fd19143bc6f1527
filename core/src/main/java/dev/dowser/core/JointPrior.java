package dev.dowser.core;

import dev.dowser.core.axis.Interval;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.prior.DependentPrior;
import dev.dowser.core.prior.TruncatedMixture;
import dev.dowser.core.prior.WeightedNormal;
import dev.dowser.core.task.InputPrior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * How several numeric parameters are distributed together. It is cut to their bounds and
 * renormalised. For a parameter on a log scale, its numbers describe the natural logarithm. {@link
 * Space.Builder#prior} takes it.
 */
public final class JointPrior {
  private static final double ROUNDING = 1e-9;

  private final List<String> names;
  private final List<WeightedNormal> components;

  private JointPrior(List<String> names, List<WeightedNormal> components) {
    this.names = List.copyOf(names);
    this.components = List.copyOf(components);
  }

  /** Normal, with a mean and a standard deviation for each parameter, and their correlations. */
  public static JointPrior normal(
      List<String> names, double[] mean, double[] sd, double[][] correlation) {
    requireNames(names);
    requireNumbers("sd", sd, names);
    if (Arrays.stream(sd).anyMatch(value -> value <= 0)) {
      throw new InvalidInputException("sd", "every standard deviation must be above 0");
    }
    requireSquare("correlation", correlation, names);
    for (int i = 0; i < sd.length; i++) {
      if (Math.abs(correlation[i][i] - 1) > ROUNDING) {
        throw new InvalidInputException("correlation", "must have 1 all along its diagonal");
      }
    }
    return factored("correlation", names, mean, sd, correlation);
  }

  /** Normal, with a mean for each parameter and their covariances. */
  public static JointPrior normal(List<String> names, double[] mean, double[][] covariance) {
    requireNames(names);
    requireSquare("covariance", covariance, names);
    double[] sd = new double[names.size()];
    Arrays.setAll(sd, i -> Math.sqrt(covariance[i][i]));
    if (!Arrays.stream(sd).allMatch(value -> value > 0)) {
      throw new InvalidInputException("covariance", "its diagonal must be above 0");
    }
    double[][] correlation = new double[sd.length][sd.length];
    for (int i = 0; i < sd.length; i++) {
      for (int j = 0; j < sd.length; j++) {
        correlation[i][j] = covariance[i][j] / sd[i] / sd[j];
      }
    }
    return factored("covariance", names, mean, sd, correlation);
  }

  /** A mixture of priors over the same parameters, whose weights are scaled to sum to 1. */
  public static JointPrior mixture(double[] weights, List<JointPrior> parts) {
    if (parts.isEmpty() || weights.length != parts.size()) {
      throw new InvalidInputException("components", "give at least one, and a weight for each");
    }
    if (!Arrays.stream(weights).allMatch(weight -> weight > 0 && Double.isFinite(weight))) {
      throw new InvalidInputException("components", "every weight must be a number above 0");
    }
    List<String> names = parts.get(0).names;
    double total = Arrays.stream(weights).sum();
    List<WeightedNormal> components = new ArrayList<>();
    for (int k = 0; k < weights.length; k++) {
      if (!parts.get(k).names.equals(names)) {
        throw new InvalidInputException("components", "each must be over " + names + ", in order");
      }
      double share = weights[k] / total;
      parts.get(k).components.forEach(component -> components.add(component.times(share)));
    }
    return new JointPrior(names, components);
  }

  /** The parameters that it covers. */
  public List<String> names() {
    return names;
  }

  /** The prior of a space whose {@code varying} parameters would otherwise follow {@code rest}. */
  static InputPrior combine(List<JointPrior> joints, List<Parameter> varying, InputPrior rest) {
    Set<String> covered = new HashSet<>();
    InputPrior prior = rest;
    for (JointPrior joint : joints) {
      try {
        for (String name : joint.names) {
          if (!covered.add(name)) {
            throw new InvalidInputException(name + " is in two joint priors; keep it in one");
          }
        }
        prior = joint.over(varying, prior);
      } catch (InvalidInputException fault) {
        throw new InvalidInputException("priors", "over " + joint.names + ": " + fault.problem());
      }
    }
    return prior;
  }

  private InputPrior over(List<Parameter> varying, InputPrior rest) {
    List<String> known = varying.stream().map(Parameter::name).toList();
    List<Interval> intervals = new ArrayList<>();
    for (String name : names) {
      if (!known.contains(name)) {
        throw InvalidInputException.unknown("varying parameter", name, known);
      }
      if (!(varying.get(known.indexOf(name)) instanceof Parameter.Range range)) {
        throw new InvalidInputException(name + " is a choice; only numbers can share a prior");
      }
      if (!range.prior().equals(Prior.uniform())) {
        throw new InvalidInputException(name + " has a prior of its own too; remove one of them");
      }
      intervals.add(range.covered());
    }
    return new DependentPrior(
        rest,
        names.stream().map(known::indexOf).toList(),
        new TruncatedMixture(components.stream().map(each -> each.onCube(intervals)).toList()));
  }

  /** Each component's weight, mean and Cholesky factor. */
  @Override
  public String toString() {
    return "normals over " + names + ": " + components;
  }

  // Factoring the correlations keeps the test for singularity free of the parameters' units.
  private static JointPrior factored(
      String key, List<String> names, double[] mean, double[] sd, double[][] correlation) {
    requireNumbers("mean", mean, names);
    double[][] factor;
    try {
      factor =
          new CholeskyDecomposition(MatrixUtils.createRealMatrix(correlation), 1e-6, 1e-12)
              .getL()
              .getData();
    } catch (MathIllegalArgumentException impossible) {
      throw new InvalidInputException(
          key,
          "must be symmetric and positive definite: no correlation may reach 1 or -1, nor may"
              + " several contradict each other");
    }
    for (int i = 0; i < sd.length; i++) {
      for (int j = 0; j <= i; j++) {
        factor[i][j] *= sd[i];
      }
    }
    return new JointPrior(names, List.of(new WeightedNormal(1, mean.clone(), factor)));
  }

  private static void requireNames(List<String> names) {
    if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
      throw new InvalidInputException("parameters", "name at least one parameter, and each once");
    }
  }

  private static void requireSquare(String key, double[][] matrix, List<String> names) {
    if (matrix.length != names.size()) {
      throw new InvalidInputException(key, "give a row for each of " + names);
    }
    Arrays.stream(matrix).forEach(row -> requireNumbers(key, row, names));
  }

  private static void requireNumbers(String key, double[] values, List<String> names) {
    if (values.length != names.size() || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new InvalidInputException(key, "give a finite number for each of " + names);
    }
  }
}
