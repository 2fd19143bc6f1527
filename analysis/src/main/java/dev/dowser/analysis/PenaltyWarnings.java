package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.output.Penalties;
import dev.dowser.core.task.Goal;
import java.util.List;

/** Names the penalty values and wild outliers among the results, and how they were treated. */
final class PenaltyWarnings {
  private static final String MOMENTS =
      "; the mean, sd, quantiles and sensitivities leave such values out, and use the model's"
          + " guess there, so they are wrong if the output is real";

  private PenaltyWarnings() {}

  static List<String> of(Study study, Penalties penalties) {
    return penalties.groups().stream()
        .map(
            group ->
                "%s lies far from all other results, like a penalty value or an outlier; %s"
                    .formatted(group.describe(), treatment(study, group)))
        .toList();
  }

  private static String treatment(Study study, Penalties.Group group) {
    boolean distribution = study.task().goal() == Goal.DISTRIBUTION;
    return switch (group.treatment()) {
      case KEPT -> "it is taken as real, as it is the best; if it is a fault, cancel that trial";
      case CONSTRAINED ->
          "the constraints read it as it is, but their models leave it out, and the search avoids"
              + " places where it breaks one";
      case CENSORED ->
          "the event counts it on the side of the level where it lies, but places the edge of such a region only roughly, so read the interval as wider"
              + MOMENTS;
      case FAILED ->
          "it is left out of the model, like a failed run, and "
              + (GoalDefinition.hasEvent(study.task())
                  ? "as no later run gave another, the event does not count it"
                  : study.task().goal() == Goal.POSTERIOR
                      ? "the posterior avoids such places"
                      : "the search avoids such places")
              + (distribution ? MOMENTS : "; if it marks a failure, let the run fail instead");
    };
  }
}
