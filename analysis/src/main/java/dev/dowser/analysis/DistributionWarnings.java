package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.model.Model;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Event;
import dev.dowser.core.text.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Warnings for answers that integrate over the priors: an event that is extrapolated, noise that is
 * left out, and failures that may hide a tail.
 */
final class DistributionWarnings {
  // A share of the variance. A lower one would also warn of the jitter that keeps a fit stable.
  private static final double NOTABLE_NOISE = 0.02;
  // Enough to give the share of the prior near failures to about a percent.
  private static final int PRIOR_POINTS = 1024;

  private final Study study;
  private final Model model;
  private final List<String> found = new ArrayList<>();

  private DistributionWarnings(Study study, Model model) {
    this.study = study;
    this.model = model;
  }

  static List<String> of(Study study, Model model) {
    DistributionWarnings warnings = new DistributionWarnings(study, model);
    study.task().event().ifPresent(warnings::checkBothSidesSeen);
    warnings.checkNoise();
    warnings.checkFailures();
    return warnings.found;
  }

  private void checkBothSidesSeen(Event event) {
    double[] outputs = FitWarnings.outputsOf(study);
    long count = Arrays.stream(outputs).filter(event::holds).count();
    if (count == 0 || count == outputs.length) {
      found.add(
          "%s result has %s %s %s, so the probability is an extrapolation; more trials may change it"
              .formatted(
                  count == 0 ? "no" : "every",
                  study.output(),
                  event.isAbove() ? ">" : "<",
                  Decimals.exact(event.level())));
    }
  }

  private void checkNoise() {
    double share = FitWarnings.noiseShare(model);
    if (share > NOTABLE_NOISE) {
      found.add(
          "the model takes %s%% of the results' variance for noise, which the answers leave out; %s"
              .formatted(
                  FitWarnings.percent(share),
                  study.task().isNoisy()
                      ? "to count it, make its source a parameter"
                      : "set noisy = true if runs do vary, and otherwise look for a jump in the"
                          + " output, which a smooth model cannot follow"));
    }
  }

  private void checkFailures() {
    List<double[]> failed = encodedPoints(Trial.Status.FAILED);
    if (failed.isEmpty()) {
      return;
    }
    List<double[]> done = encodedPoints(Trial.Status.DONE);
    Domain domain = study.task().domain();
    double near =
        domain.samplePrior(PRIOR_POINTS, study.task().seed()).rows().stream()
            .mapToDouble(
                x -> nearestSquaredDistance(x, failed) < nearestSquaredDistance(x, done) ? 1 : 0)
            .average()
            .orElse(0);
    found.add(
        ("%s of the trials failed, and %s%% of the inputs' probability lies nearer to one of them"
                + " than to a result; the model only guesses there, so %s")
            .formatted(
                failed.size(),
                near < 0.01 ? "under 1" : "about " + FitWarnings.percent(near),
                study.task().event().isPresent()
                    ? "if runs fail because the event happens, it is likelier than stated"
                    : "the tails may be heavier than stated"));
  }

  private List<double[]> encodedPoints(Trial.Status status) {
    return study.trials().stream()
        .filter(trial -> trial.status() == status)
        .map(trial -> study.space().encode(trial.point()))
        .toList();
  }

  private double nearestSquaredDistance(double[] x, List<double[]> others) {
    Domain domain = study.task().domain();
    return others.stream().mapToDouble(each -> domain.squaredDistance(x, each)).min().orElseThrow();
  }
}
