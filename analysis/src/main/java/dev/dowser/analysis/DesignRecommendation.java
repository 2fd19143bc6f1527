package dev.dowser.analysis;

import dev.dowser.core.Trial;
import dev.dowser.sampling.design.DesignSearch;
import dev.dowser.sampling.design.Effort;
import java.util.Arrays;
import java.util.Optional;

/**
 * Finds the best design whose chances keep to their limits over their whole intervals. The search
 * knows the intervals only to first order, so its constraints are corrected until the two agree.
 */
final class DesignRecommendation {
  // The standard deviations of doubt that count against a design, as in a 95% interval.
  private static final double CAUTION = 2;

  // More corrections bring a chance closer to its limit, and each assesses the design again.
  private static final int MOST_CORRECTIONS = 6;

  // In units of the reliability index: how far within a limit to aim, and how far is close enough.
  private static final double AIM = 0.006;
  private static final double CLOSE = 0.015;

  private DesignRecommendation() {}

  static DesignAssessment of(DesignModels models) {
    DesignSearch search =
        new DesignSearch(
            models.map(),
            models.measures(),
            models.snapshot().feasibility(),
            Effort.ANSWER,
            CAUTION,
            models.seed("design", 0));
    DesignSearch.Candidate candidate =
        search.best(Optional.empty(), models.places(Trial.Status.DONE));
    DesignAssessment latest = new DesignAssessment(models, candidate.design());
    DesignAssessment best = latest;
    double bestValue = candidate.value(0);
    for (int round = 0; round < MOST_CORRECTIONS; round++) {
      double[] corrections = corrections(candidate, latest, round);
      if (Arrays.stream(corrections).allMatch(each -> each == 0)) {
        break;
      }
      search = search.corrected(corrections);
      candidate = search.refined(candidate.design());
      if (Arrays.equals(candidate.design(), latest.design())) {
        break;
      }
      latest = new DesignAssessment(models, candidate.design());
      if (isUsable(latest)
          ? !isUsable(best) || candidate.value(0) < bestValue
          : !isUsable(best) && latest.shortfall() < best.shortfall()) {
        best = latest;
        bestValue = candidate.value(0);
      }
    }
    return best;
  }

  private static boolean isUsable(DesignAssessment assessed) {
    return assessed.shortfall() <= 0 && !assessed.isWhereRunsFail();
  }

  // Each round aims further within, so that sampling errors cannot keep a chance just outside.
  private static double[] corrections(
      DesignSearch.Candidate candidate, DesignAssessment assessed, int round) {
    double[] corrections = new double[assessed.chances().size() + 1];
    for (int i = 1; i < corrections.length; i++) {
      double shortfall = assessed.chances().get(i - 1).shortfall();
      boolean binds = candidate.value(i) > -CLOSE;
      if (shortfall > 0 || (binds && shortfall < -CLOSE - AIM * round)) {
        corrections[i] = shortfall + AIM * (1 + round) - candidate.value(i);
      }
    }
    return corrections;
  }
}
