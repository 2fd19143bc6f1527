package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sobol's indices of the model's mean: how the output's variance under the priors is shared among
 * the parameters. The estimators are those of Saltelli et al. (2010) and Jansen (1999).
 */
public final class Sensitivity {
  // More rows lower the sampling error; each costs d + 2 predictions, so their total is capped.
  private static final int MOST_ROWS = 1 << 13;
  private static final int MOST_PREDICTIONS = 1 << 18;

  private final Map<String, Indices> indices;
  private final @Nullable String omission;

  /**
   * One parameter's shares of the variance, from 0 to 1.
   *
   * @param first the share that knowing this parameter alone would remove
   * @param total the share that would remain if all the others were known
   */
  public record Indices(double first, double total) {}

  private Sensitivity(Map<String, Indices> indices, @Nullable String omission) {
    this.indices = Collections.unmodifiableMap(indices);
    this.omission = omission;
  }

  /** The indices under the study's model; none if the parameters depend on each other. */
  public static Sensitivity of(Study study) {
    Domain domain = study.task().domain();
    if (domain.isConstrained() || !domain.prior().isIndependent()) {
      return new Sensitivity(
          Map.of(),
          "Sobol indices are left out: they need independent parameters, and these are tied by "
              + (domain.isConstrained() ? "constraints" : "a joint prior"));
    }
    int d = domain.dimension();
    int rows = Math.min(MOST_ROWS, Integer.highestOneBit(MOST_PREDICTIONS / (d + 2)));
    Points uniform = Designs.sobol(rows, 2 * d, Seeds.derive(study.task().seed(), "sensitivity"));
    Points a = domain.prior().fromUniform(columns(d, uniform::column));
    Points b = domain.prior().fromUniform(columns(d, axis -> uniform.column(d + axis)));
    Model model = study.model();
    double[] atA = outputs(model, a);
    double[] atB = outputs(model, b);
    EmpiricalDistribution base = EmpiricalDistribution.of(atA);
    List<Indices> byAxis =
        study
            .task()
            .workers()
            .map(
                d,
                swapped -> {
                  Points mixed = columns(d, axis -> (axis == swapped ? b : a).column(axis));
                  return estimate(atA, atB, outputs(model, mixed), base);
                });
    Map<String, Indices> indices = new LinkedHashMap<>();
    for (int axis = 0; axis < d; axis++) {
      indices.put(study.space().varying().get(axis).name(), byAxis.get(axis));
    }
    return new Sensitivity(indices, null);
  }

  /** The indices of each parameter that can vary, in the order declared. */
  public Map<String, Indices> indices() {
    return indices;
  }

  /** Why there are no indices, as a sentence for the user. */
  public Optional<String> omission() {
    return Optional.ofNullable(omission);
  }

  @Override
  public String toString() {
    return omission().orElseGet(indices::toString);
  }

  private static Indices estimate(
      double[] atA, double[] atB, double[] mixed, EmpiricalDistribution base) {
    double mean = base.mean();
    double sd = base.sd();
    if (sd <= 4 * Math.ulp(mean)) {
      return new Indices(0, 0);
    }
    double first = 0;
    double total = 0;
    for (int i = 0; i < mixed.length; i++) {
      double change = (mixed[i] - atA[i]) / sd;
      first += (atB[i] - mean) / sd * change / mixed.length;
      total += change * change / 2 / mixed.length;
    }
    total = Math.min(1, total);
    return new Indices(Math.max(0, Math.min(total, first)), total);
  }

  private static double[] outputs(Model model, Points points) {
    OutputScale scale = model.observations().scale();
    return Arrays.stream(model.means(points)).map(scale::toOutput).toArray();
  }

  private static Points columns(int dimension, IntFunction<double[]> column) {
    return Points.ofColumns(
        IntStream.range(0, dimension).mapToObj(column).toArray(double[][]::new));
  }
}
