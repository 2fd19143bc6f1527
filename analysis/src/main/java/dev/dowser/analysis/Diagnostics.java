package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.model.LeaveOneOut;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** How well the model predicts each result from all the others, and reasons not to trust it. */
public final class Diagnostics {
  private static final double Z = StandardNormal.quantile(0.975);

  private final List<LeftOut> leftOut;
  private final OptionalDouble explained;
  private final OptionalDouble coverage;
  private final List<String> warnings;

  /**
   * One result, beside what the model expects there without it.
   *
   * @param observed the output
   * @param predicted the prediction, whose interval includes the noise
   */
  public record LeftOut(double observed, Estimate predicted) {}

  private Diagnostics(Study study) {
    Model model = study.model();
    leftOut =
        model
            .capability(LeaveOneOut.class)
            .map(check -> leftOut(model.observations(), check.leaveOneOut()))
            .orElse(List.of());
    explained = explained(leftOut);
    coverage = leftOut.stream().mapToDouble(each -> isCovered(each) ? 1 : 0).average();
    warnings = new Warnings(study, model).given(explained, coverage);
  }

  /** The diagnostics of the study's model. */
  public static Diagnostics of(Study study) {
    return new Diagnostics(study);
  }

  /** The results that the model was fitted to; none if it cannot leave one out. */
  public List<LeftOut> leftOut() {
    return leftOut;
  }

  /**
   * Q² = 1 - Σ (observed - predicted)² / Σ (observed - mean)²: 1 for a perfect model, and 0 or less
   * for a useless one. Empty if nothing was left out, or if the results do not vary.
   */
  public OptionalDouble explained() {
    return explained;
  }

  /** The share of left-out results that fall inside their 95% intervals. */
  public OptionalDouble coverage() {
    return coverage;
  }

  /** Each reason to doubt the study's answer, as a sentence with its remedy; often none. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return "explained " + explained + ", coverage " + coverage + ", warnings " + warnings;
  }

  private static List<LeftOut> leftOut(Observations observations, Predictions predictions) {
    List<LeftOut> all = new ArrayList<>();
    for (int i = 0; i < Math.min(observations.size(), predictions.means().length); i++) {
      double mean = predictions.means()[i];
      double reach = Z * Math.sqrt(predictions.variances()[i]);
      double one = observations.scale().toOutput(mean - reach);
      double other = observations.scale().toOutput(mean + reach);
      Estimate predicted =
          new Estimate(
              observations.scale().toOutput(mean), Math.min(one, other), Math.max(one, other));
      all.add(new LeftOut(observations.outputs()[i], predicted));
    }
    return List.copyOf(all);
  }

  private static boolean isCovered(LeftOut each) {
    return each.observed >= each.predicted.low() && each.observed <= each.predicted.high();
  }

  private static OptionalDouble explained(List<LeftOut> all) {
    if (all.isEmpty()) {
      return OptionalDouble.empty();
    }
    double sd = Distribution.of(all.stream().mapToDouble(LeftOut::observed).toArray()).sd();
    return all.stream()
        .filter(each -> sd > 0)
        .mapToDouble(each -> 1 - Math.pow((each.observed - each.predicted.value()) / sd, 2))
        .average();
  }
}
