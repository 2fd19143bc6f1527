package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.design.ChanceConstraint;
import dev.dowser.core.design.Response;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reasons to doubt a design's statistic and chances, beside those of each output's model. */
final class DesignWarnings {
  // A chance whose interval ends below this share of its limit is taken not to matter.
  private static final double FAR_WITHIN = 0.01;

  // The ratio of an interval's upper end to its estimate from which a chance counts as unsettled,
  // and the widening from which forecasts are named. Lower limits warn of more good answers.
  private static final double UNSETTLED = 2;
  private static final double NOTABLE_WIDENING = 1.5;
  private static final double NOTABLE_REACH = 1.25;

  // The noise's share of an output's variance at the design, from which it would change a chance.
  private static final double NOTABLE_NOISE = 0.02;

  // The results that a design needs. More would also warn of simple problems that are settled.
  private static final int FEWEST_RESULTS = 15;
  private static final int RESULTS_PER_INPUT = 5;

  // In standard deviations of the results, the typical miss that puts the statistic in doubt.
  private static final double NOTABLE_MISS = 0.15;

  private final DesignAssessment assessed;
  private final DesignModels models;
  private final Study study;
  private final List<String> found = new ArrayList<>();

  private DesignWarnings(DesignAssessment assessed) {
    this.assessed = assessed;
    models = assessed.models();
    study = models.snapshot();
  }

  /** The checks of every output's model, with these warnings before theirs. */
  static Diagnostics diagnostics(DesignAssessment assessed, boolean isRecommended) {
    DesignWarnings warnings = new DesignWarnings(assessed);
    Study study = warnings.study;
    if (isRecommended) {
      warnings.checkFeasible();
    }
    warnings.checkExplored();
    assessed.chances().forEach(warnings::check);
    warnings.checkStatistic();
    study.outputs().forEach(warnings::checkNoise);
    warnings.checkFailures();
    Diagnostics ofModels = Diagnostics.ofOutputs(study, study.outputs());
    warnings.found.addAll(ofModels.warnings());
    return new Diagnostics(ofModels, warnings.found.stream().distinct().toList());
  }

  private void checkFeasible() {
    if (!assessed.meetsLimits()) {
      boolean isRuledOut =
          assessed.chances().stream()
              .anyMatch(
                  each ->
                      each.failure().low()
                          > Math.max(
                              each.constraint().failureLimit(), each.failure().high() / UNSETTLED));
      found.add(
          isRuledOut
              ? "no design is likely to meet the constraints, and this is only the nearest; widen the bounds, loosen a limit or lessen the uncertainty. More trials may also find one"
              : "no design is yet known to meet the constraints, and this is only the nearest; run more trials");
    }
  }

  // A few results may all lie in one basin and on one smooth way to fail, and no model can tell.
  private void checkExplored() {
    int needed = FEWEST_RESULTS + RESULTS_PER_INPUT * study.task().domain().dimension();
    int results = study.model().observations().size();
    if (results < needed) {
      found.add(
          "%s results are too few to have looked for better designs and other ways to fail, and the intervals leave those out; run at least %s"
              .formatted(results, needed));
    } else {
      UncertainInputWarnings.ofIdle(assessed).ifPresent(found::add);
    }
  }

  private void check(ChanceEstimate chance) {
    ChanceConstraint constraint = chance.constraint();
    Estimate failure = chance.failure();
    constraint.event().outputs().forEach(this::checkVaries);
    chance
        .miss()
        .ifPresent(
            miss ->
                found.add(
                    "near this design the model cannot predict %s from the other results, as in trial %s, so the chance in %s is rough, and its interval is widened; the likely cause is a jump, a kink or a resonance. Run more trials, or report each way to fail as a smooth output of its own"
                        .formatted(miss.output(), miss.trial(), constraint.text())));
    if (failure.high() > FAR_WITHIN * constraint.failureLimit()) {
      checkFailureSeen(chance);
      if (failure.high() > NOTABLE_REACH * failure.value()) {
        constraint.event().outputs().forEach(this::checkForecasts);
      }
      if (assessed.isFeasible()
          && failure.high()
              > Math.max(UNSETTLED * failure.value(), constraint.failureLimit() / UNSETTLED)) {
        found.add(
            "the chance in %s is not settled, so the design keeps a wide margin, and may still move; run more trials"
                .formatted(constraint.text()));
      }
    }
    UncertainInputWarnings.ofBounds(assessed, chance).ifPresent(found::add);
  }

  private void checkStatistic() {
    if (models.check(study.output()).typicalMiss() > NOTABLE_MISS) {
      checkForecasts(study.output());
    }
  }

  private void checkVaries(String output) {
    SystemWarnings.checkVaries(study, output).ifPresent(found::add);
  }

  private void checkFailureSeen(ChanceEstimate chance) {
    Response response = chance.response();
    if (!response.outputs().isEmpty()
        && Arrays.stream(response.means(response.outputs().get(0).model().observations().points()))
            .noneMatch(margin -> margin > 0)) {
      found.add(
          "no result has the failure that %s limits, so its chance is an extrapolation; more trials may change it"
              .formatted(chance.constraint().text()));
    }
  }

  private void checkForecasts(String output) {
    Prequential check = models.check(output);
    if (check.surprises() > 0 && check.widening() >= NOTABLE_WIDENING) {
      found.add(
          "%s of the last %s results for %s lay outside the 95%% interval predicted before they ran, so the answer may still move, and its intervals are widened; raise budget, and look for a jump or a kink in that output"
              .formatted(check.surprises(), check.size(), output));
    }
  }

  // Noise does not move a mean, but it would widen a tail.
  private void checkNoise(String output) {
    if (!models.problem().constrainedOutputs().contains(output)
        && models.problem().level().isEmpty()) {
      return;
    }
    Model model = study.model(output);
    Points runs = assessed.likelyRuns();
    double noise = model.noiseVariance(runs.row(0));
    double share = noise / (noise + Math.pow(EmpiricalDistribution.of(model.means(runs)).sd(), 2));
    if (share > NOTABLE_NOISE
        && (study.task().isNoisy()
            || FitWarnings.noiseShare(model) > NOTABLE_NOISE * NOTABLE_NOISE)) {
      found.add(
          "the model takes %s%% of the variance of %s at this design for noise, which chances and quantiles leave out; %s"
              .formatted(
                  FitWarnings.percent(share),
                  output,
                  study.task().isNoisy()
                      ? "if it is real, make its source an uncertain input"
                      : "set noisy = true if runs do vary, and otherwise look for a jump in that output"));
    }
  }

  private void checkFailures() {
    long failures =
        study.trials().stream().filter(trial -> trial.status() == Trial.Status.FAILED).count();
    if (failures > 0) {
      found.add(
          "%s of the trials failed%s; the model only guesses there, so if runs fail because the part does, its chances are worse than stated. Mend the cause, or cancel trials that failed for an unrelated reason"
              .formatted(
                  failures,
                  assessed.isWhereRunsFail()
                      ? ", and runs of this design are likely to fail too"
                      : ""));
    }
  }
}
