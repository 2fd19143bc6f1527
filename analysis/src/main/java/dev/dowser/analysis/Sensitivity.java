package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sobol's indices of the model's mean: how the output's variance under the priors is shared among
 * the parameters. Their intervals span the model's sample paths, with the sampling error added.
 */
public final class Sensitivity {
  // More rows lower the sampling error; each costs d + 2 predictions, so their total is capped.
  private static final int MOST_ROWS = 1 << 13;
  private static final int MOST_PREDICTIONS = 1 << 18;
  // More nodes and paths steady the intervals; the cost grows with their product.
  private static final int PATH_NODES = 1 << 12;
  private static final int SAMPLE_PATHS = 200;
  // Paths keep the fitted length scales, whose errors move the shares most. A larger factor holds
  // the truth more often where the model is poor, and widens every interval.
  private static final double PATH_INFLATION = 2;
  // With fewer rows, a path's indices would be mostly sampling error.
  private static final int LEAST_PATH_ROWS = 32;

  private final Map<String, Indices> indices = new LinkedHashMap<>();
  private final Map<String, Estimate> first;
  private final Map<String, Estimate> total;
  private final @Nullable String omission;

  /**
   * One parameter's shares of the variance, from 0 to 1.
   *
   * @param first the share that knowing this parameter alone would remove
   * @param total the share that would remain if all the others were known
   */
  public record Indices(double first, double total) {}

  private Sensitivity(
      Map<String, Estimate> first, Map<String, Estimate> total, @Nullable String omission) {
    this.first = first;
    this.total = total;
    this.omission = omission;
    first.forEach(
        (name, alone) -> indices.put(name, new Indices(alone.value(), total(name).value())));
  }

  /** The indices under the study's model; none if the parameters depend on each other. */
  public static Sensitivity of(Study study) {
    return ofSnapshot(study.snapshot());
  }

  private static Sensitivity ofSnapshot(Study study) {
    Domain domain = study.task().domain();
    if (domain.isConstrained() || !domain.prior().isIndependent()) {
      return new Sensitivity(
          Map.of(),
          Map.of(),
          "Sobol indices are left out: they need independent parameters, and these are tied by "
              + (!domain.isConstrained()
                  ? "a joint prior"
                  : study.space().constraints().isEmpty() ? "conditions" : "constraints"));
    }
    int d = domain.dimension();
    int rows = Math.min(MOST_ROWS, Integer.highestOneBit(MOST_PREDICTIONS / (d + 2)));
    Points uniform = Designs.sobol(rows, 2 * d, Seeds.derive(study.task().seed(), "sensitivity"));
    Points a = domain.prior().fromUniform(columns(d, uniform::column));
    Points b = domain.prior().fromUniform(columns(d, axis -> uniform.column(d + axis)));
    Model model = study.model();
    List<double[]> outputs =
        study
            .task()
            .workers()
            .map(d + 2, i -> outputs(model, model.means(PickFreezeSample.matrix(a, b, i))));
    PickFreezeSample whole = new PickFreezeSample(outputs, 0, rows);
    int block = rows / SamplingError.REPLICATES;
    List<PickFreezeSample> blocks =
        IntStream.range(0, SamplingError.REPLICATES)
            .mapToObj(i -> new PickFreezeSample(outputs, i * block, (i + 1) * block))
            .toList();
    int pathRows =
        Math.min(
            rows,
            Math.max(
                LEAST_PATH_ROWS,
                Integer.highestOneBit(ModelErrors.sampleSize(model, PATH_NODES) / (d + 2))));
    Samples samples =
        new Samples(
            whole,
            blocks,
            new PickFreezeSample(outputs, 0, pathRows),
            paths(study, model, a.slice(0, pathRows), b.slice(0, pathRows)));
    // Equal results give a model no variance, and say nothing of the shares.
    boolean isUnknown = Arrays.stream(model.observations().outputs()).distinct().count() == 1;
    Map<String, Estimate> first = new LinkedHashMap<>();
    Map<String, Estimate> total = new LinkedHashMap<>();
    for (int i = 0; i < d; i++) {
      int axis = i;
      String name = study.space().varying().get(axis).name();
      Estimate all = samples.share(each -> each.total(axis), 1);
      Estimate alone = samples.share(each -> each.first(axis), all.value());
      // No first-order index exceeds its total one.
      first.put(
          name,
          new Estimate(
              alone.value(),
              isUnknown ? 0 : alone.low(),
              isUnknown ? 1 : Math.min(alone.high(), all.high())));
      total.put(name, isUnknown ? new Estimate(all.value(), 0, 1) : all);
    }
    return new Sensitivity(first, total, null);
  }

  /** The indices of each parameter that can vary, in the order declared. */
  public Map<String, Indices> indices() {
    return Collections.unmodifiableMap(indices);
  }

  /**
   * A parameter's first-order index, with its 95% interval.
   *
   * @throws InvalidInputException if it is not among the {@link #indices}
   */
  public Estimate first(String parameter) {
    return find(first, parameter);
  }

  /**
   * A parameter's total index, with its 95% interval.
   *
   * @throws InvalidInputException if it is not among the {@link #indices}
   */
  public Estimate total(String parameter) {
    return find(total, parameter);
  }

  /** Why there are no indices, as a sentence for the user. */
  public Optional<String> omission() {
    return Optional.ofNullable(omission);
  }

  @Override
  public String toString() {
    return omission().orElseGet(indices::toString);
  }

  private Estimate find(Map<String, Estimate> estimates, String parameter) {
    Estimate found = estimates.get(parameter);
    if (found == null) {
      throw omission != null
          ? new InvalidInputException(omission)
          : InvalidInputException.unknown(
              "varying parameter", parameter, List.copyOf(estimates.keySet()));
    }
    return found;
  }

  /**
   * The samples behind an index and its interval.
   *
   * @param whole the model's mean on all rows
   * @param blocks the same on parts of them, whose differences show the sampling error
   * @param coarse the same on the few rows of the paths
   * @param paths the model's sample paths
   */
  private record Samples(
      PickFreezeSample whole,
      List<PickFreezeSample> blocks,
      PickFreezeSample coarse,
      List<PickFreezeSample> paths) {
    Estimate share(ToDoubleFunction<PickFreezeSample> index, double most) {
      double raw = index.applyAsDouble(whole);
      double base = index.applyAsDouble(coarse);
      double[] changes =
          paths.stream().mapToDouble(index).map(each -> PATH_INFLATION * (each - base)).toArray();
      Estimate error =
          Estimate.around(
              0, SamplingError.addedTo(changes, blocks.stream().mapToDouble(index).toArray()));
      // A path is rougher than the mean, so its change leans one way. The mean's error need not.
      double reach = Math.max(error.high(), -error.low());
      double value = Math.max(0, Math.min(most, raw));
      return new Estimate(value, Math.max(0, value - reach), Math.min(1, value + reach));
    }
  }

  private static List<PickFreezeSample> paths(Study study, Model model, Points a, Points b) {
    int rows = a.size();
    int matrices = a.dimension() + 2;
    Points nodes =
        IntStream.range(0, matrices)
            .mapToObj(i -> PickFreezeSample.matrix(a, b, i))
            .reduce(Points::plus)
            .orElseThrow();
    double[] means = model.means(nodes);
    long seed = Seeds.derive(study.task().seed(), "sensitivity paths");
    double[][] errors =
        ModelErrors.draw(model, nodes, SAMPLE_PATHS, Prequential.of(study).widening(), seed);
    return study
        .task()
        .workers()
        .map(
            SAMPLE_PATHS,
            path -> {
              Vectors.addScaled(errors[path], 1, means, means.length);
              double[] all = outputs(model, errors[path]);
              return new PickFreezeSample(
                  IntStream.range(0, matrices)
                      .mapToObj(i -> Arrays.copyOfRange(all, i * rows, (i + 1) * rows))
                      .toList(),
                  0,
                  rows);
            });
  }

  private static double[] outputs(Model model, double[] values) {
    OutputScale scale = model.observations().scale();
    return Arrays.stream(values).map(scale::toOutput).toArray();
  }

  private static Points columns(int dimension, IntFunction<double[]> column) {
    return Points.ofColumns(
        IntStream.range(0, dimension).mapToObj(column).toArray(double[][]::new));
  }
}
