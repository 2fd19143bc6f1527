package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.task.Event;
import java.util.Optional;

/** Warns when results strayed from their forecasts by enough to put the answer in doubt. */
final class ForecastWarning {
  // The widening of an event's interval, and the interval's reach over the probability, from which
  // to warn. Lower limits catch more wrong answers, and warn of more good ones.
  private static final double NOTABLE_WIDENING = 1.5;
  private static final double NOTABLE_REACH = 0.25;
  // The same without an event: the typical miss, in standard deviations of the results.
  private static final double NOTABLE_MISS = 0.15;
  // With fewer results than this for each input, their number is the likeliest cause.
  private static final int RESULTS_PER_INPUT = 8;

  private ForecastWarning() {}

  static Optional<String> of(Study study) {
    Prequential check = Prequential.of(study);
    if (check.surprises() == 0) {
      return Optional.empty();
    }
    Optional<Event> event = study.task().event();
    boolean isNotable =
        event.isPresent()
            ? isInDoubt(EventProbability.of(study, event.get()))
            : check.widening() >= NOTABLE_WIDENING && check.typicalMiss() > NOTABLE_MISS;
    return isNotable
        ? Optional.of(
            "%s of the last %s results lay outside the 95%% interval predicted before they ran, so the answer may still move, and its interval is widened; %s"
                .formatted(check.surprises(), check.size(), cause(study, check)))
        : Optional.empty();
  }

  private static boolean isInDoubt(EventProbability answer) {
    double p = answer.probability();
    double reach = Math.max(answer.high() - p, p - answer.low());
    return answer.widening() >= NOTABLE_WIDENING && reach > NOTABLE_REACH * Math.min(p, 1 - p);
  }

  private static String cause(Study study, Prequential check) {
    int inputs = study.task().domain().dimension();
    int results = study.model().observations().size();
    if (results < RESULTS_PER_INPUT * inputs) {
      return "the likely cause is that %s results are few for %s inputs: raise budget, or fix inputs that hardly matter"
          .formatted(results, inputs);
    }
    return 3 * check.surprises() > check.size()
        ? "the likely cause is an output that is rougher than the model, or noisy: raise budget, and set noisy = true if runs vary"
        : "the likely cause is a jump, a kink or a further way to fail: raise budget, or report each way as an output of its own and join them in event";
  }
}
