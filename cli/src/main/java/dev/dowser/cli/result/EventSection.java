package dev.dowser.cli.result;

import dev.dowser.analysis.EventProbability;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;

/** The probability of the event that the study states. */
final class EventSection extends ModelSection {
  EventSection() {
    super("event");
  }

  @Override
  boolean appliesTo(Study study) {
    return study.task().event().isPresent();
  }

  @Override
  Object describe(Result result, Study study) {
    EventProbability answer = EventProbability.of(study);
    double p = answer.probability();
    result.line(
        "Event",
        "P(%s %s %s) = %s (95%% interval %s to %s)%s"
            .formatted(
                study.output(),
                answer.event().isAbove() ? ">" : "<",
                Figures.of(answer.event().level(), 15),
                Figures.probability(p),
                Figures.probability(answer.low()),
                Figures.probability(answer.high()),
                p > 1e-12 && p < 0.1 ? ", or 1 in " + Figures.of(1 / p, 2) : ""));
    return Result.object("probability", p, "low", answer.low(), "high", answer.high());
  }
}
