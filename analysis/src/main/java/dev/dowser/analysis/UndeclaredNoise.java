package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.local.EvidentNoise;
import dev.dowser.core.model.Model;
import dev.dowser.core.text.Decimals;
import java.util.Optional;
import java.util.OptionalDouble;

/** {@link EvidentNoise} in a study that is not declared noisy. */
final class UndeclaredNoise {
  private UndeclaredNoise() {}

  /** The noise's sd at the median output, in the output's units; empty if none is evident. */
  static OptionalDouble sd(Study study) {
    return sd(study, study.output());
  }

  private static OptionalDouble sd(Study study, String output) {
    if (study.task().isNoisy()) {
      return OptionalDouble.empty();
    }
    Model model = output.equals(study.output()) ? study.searchModel() : study.model(output);
    return EvidentNoise.sd(model, study.task().domain());
  }

  /** The warning, if there is such noise. */
  static Optional<String> warning(Study study, String output) {
    return sd(study, output).stream()
        .mapToObj(
            sd ->
                ("the results look noisy, with an sd of about %s, but the study does not say so; if"
                        + " two runs at one point differ, set noisy = true%s")
                    .formatted(
                        Decimals.rounded(sd, 2),
                        study.task().goal().seeksOptimum() && study.best().isPresent()
                            ? " and read the recommended point, as the best trial is partly luck"
                            : ""))
        .findFirst();
  }
}
