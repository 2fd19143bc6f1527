package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.design.Response;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.text.Decimals;
import dev.dowser.sampling.tail.LimitState;
import dev.dowser.sampling.tail.TruncationBias;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Warnings that a design's uncertain inputs may not be what the user meant. */
final class UncertainInputWarnings {
  // The bounds then hide a quarter of the probability.
  private static final double NOTABLE_TRUNCATION_BIAS = 1.0 / 3;

  // In standard deviations of the results, an effect that is only a model's own error.
  private static final double NO_EFFECT = 3e-4;

  private UncertainInputWarnings() {}

  /** Warns if bounds cut off inputs that would add notably to a chance. */
  static Optional<String> ofBounds(DesignAssessment assessed, ChanceEstimate chance) {
    DesignModels models = assessed.models();
    Study study = models.snapshot();
    Response response = chance.response();
    Model margin =
        new Model() {
          @Override
          public Observations observations() {
            return study.model().observations();
          }

          @Override
          public Predictions predict(Points points) {
            return new Predictions(
                response.means(models.map().moved(assessed.design(), points)),
                new double[points.size()]);
          }

          @Override
          public double noiseVariance(double[] x) {
            return 0;
          }
        };
    TruncationBias bias =
        TruncationBias.of(
            study.task().domain(), new LimitState(margin, 0, 1, 0), models.seed("truncation", 0));
    if (bias.total()
        > NOTABLE_TRUNCATION_BIAS
            * Math.max(bias.probability(), chance.constraint().failureLimit())) {
      TruncationBias.Addition most = bias.additions().get(0);
      return Optional.of(
          "the bounds cut off inputs that would add roughly %s to the chance of failing %s; unless the inputs truly end there, %s of %s"
              .formatted(
                  Decimals.rounded(bias.total(), 1),
                  chance.constraint().text(),
                  most.isUpper() ? "raise high" : "lower low",
                  study.space().varying().get(most.axis()).name()));
    }
    return Optional.empty();
  }

  /**
   * Names the inputs that nothing reads: a nominal value left in a command makes any design look
   * safe.
   */
  static Optional<String> ofIdle(DesignAssessment assessed) {
    DesignModels models = assessed.models();
    Study study = models.snapshot();
    Points runs = assessed.likelyRuns();
    List<String> idle = new ArrayList<>();
    for (int axis = 0; axis < runs.dimension(); axis++) {
      String name = study.space().varying().get(axis).name();
      int moved = axis;
      if (!models.map().designs().names().contains(name)
          && models.problem().chances().stream().noneMatch(chance -> chance.reads(name))
          && study.outputs().stream()
              .allMatch(output -> ignores(study.model(output), runs, moved))) {
        idle.add(name);
      }
    }
    return idle.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "no output changes with %s; check that the simulator gets and reads each uncertain input, and fix or remove one that does not matter"
                .formatted(String.join(" or ", idle)));
  }

  // Scenarios come in antithetic pairs, so each takes the input's value from the next pair.
  private static boolean ignores(Model model, Points runs, int axis) {
    double[][] columns =
        IntStream.range(0, runs.dimension()).mapToObj(runs::column).toArray(double[][]::new);
    columns[axis] =
        IntStream.range(0, runs.size())
            .mapToDouble(i -> runs.column(axis)[(i + 2) % runs.size()])
            .toArray();
    double[] changes = model.means(Points.ofColumns(columns));
    Vectors.addScaled(changes, -1, model.means(runs), changes.length);
    return EmpiricalDistribution.of(changes).sd() < NO_EFFECT;
  }
}
