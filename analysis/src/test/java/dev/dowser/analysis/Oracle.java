package dev.dowser.analysis;

import dev.dowser.core.Parameter;
import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A surrogate that knows the function, so that an answer's error is the analysis's own. It has no
 * capabilities, and its scale is a signed logarithm, which is negated unless the study minimises.
 */
public final class Oracle implements Surrogate {
  private record Truth(Space space, ToDoubleFunction<double[]> function, double sd) {}

  private static final Option<Truth> TRUTH =
      Option.of(
          "truth",
          OptionType.of("a truth", v -> v instanceof Truth t ? Optional.of(t) : Optional.empty()),
          "What it knows");

  /** A study of a distribution, with a few trials and a model of no variance. */
  static Study study(Space space, ToDoubleFunction<double[]> function) {
    return run(Study.distribution(space), space, function, 0, 3);
  }

  /** Runs random trials, with a model whose values have this standard deviation. */
  static Study run(
      StudyBuilder builder,
      Space space,
      ToDoubleFunction<double[]> function,
      double sd,
      int trials) {
    Study study =
        builder
            .surrogate("oracle", Map.of("truth", new Truth(space, function, sd)))
            .threads(1)
            .notes(note -> {})
            .build();
    study.run(trials, point -> function.applyAsDouble(point.reals()));
    return study;
  }

  static Space normals(int dimension) {
    Space.Builder space = Space.builder();
    for (int i = 1; i <= dimension; i++) {
      space.real("x" + i, -8, 8, Prior.normal(0, 1));
    }
    return space.build();
  }

  @Override
  public String name() {
    return "oracle";
  }

  @Override
  public String summary() {
    return "Knows the function";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(TRUTH);
  }

  @Override
  public Fitter configure(Options options, Task task) {
    OutputScale scale = new SignedLogScale(task.goal() == Goal.MINIMIZE ? 1 : -1);
    return (observations, previous, seed) ->
        new ExactModel(observations.rescaled(scale), options.get(TRUTH));
  }

  private record SignedLogScale(double sign) implements OutputScale {
    @Override
    public double toModel(double output) {
      return sign * Math.copySign(Math.log1p(Math.abs(output)), output);
    }

    @Override
    public double toOutput(double value) {
      return sign * Math.copySign(Math.expm1(Math.abs(value)), value);
    }

    @Override
    public Moments toOutput(Moments value) {
      return new Moments(
          toOutput(value.mean()), value.variance() * Math.exp(2 * Math.abs(value.mean())));
    }
  }

  private record ExactModel(Observations observations, Truth truth) implements Model {
    @Override
    public Predictions predict(Points points) {
      double[] means = new double[points.size()];
      Arrays.setAll(means, i -> observations.scale().toModel(at(points.row(i))));
      double[] variances = new double[means.length];
      Arrays.fill(variances, truth.sd * truth.sd);
      return new Predictions(means, variances);
    }

    @Override
    public double noiseVariance(double[] x) {
      return 0;
    }

    // Decoding a point is too slow for so many, so linear axes are stretched here.
    private double at(double[] u) {
      for (int axis = 0; axis < u.length; axis++) {
        if (!(truth.space.varying().get(axis) instanceof Parameter.Range range)) {
          throw new IllegalArgumentException("the oracle knows numbers only");
        }
        double margin = range.step().orElse(0) / 2;
        u[axis] = range.low() - margin + u[axis] * (range.high() - range.low() + 2 * margin);
      }
      return truth.function.applyAsDouble(u);
    }
  }
}
