package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.task.Event;
import dev.dowser.core.text.Decimals;
import dev.dowser.density.WeightedPoints;
import dev.dowser.sampling.tail.ImportanceSampler;
import dev.dowser.sampling.tail.LimitState;
import dev.dowser.sampling.tail.SubsetSimulation;
import dev.dowser.sampling.tail.TruncationBias;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Warnings for answers that integrate over the priors: an event that is extrapolated or cut off by
 * the bounds, noise that is left out, and failures that may hide a tail.
 */
final class DistributionWarnings {
  // A share of the variance. A lower one would also warn of the jitter that keeps a fit stable.
  private static final double NOTABLE_NOISE = 0.02;
  // Enough to give the share of a probability near failures to a few percent.
  private static final int SAMPLE_POINTS = 1024;

  // The bounds then hide a quarter of the probability. A lower limit would also warn of bounds at
  // three standard deviations, which are often meant.
  private static final double NOTABLE_TRUNCATION_BIAS = 1.0 / 3;
  // Bounds are named until they account for this share of the bias: more names, or a fuller cure.
  private static final double NAMED_BIAS = 0.9;
  // Above this, the results miss most of the prior, which is worth a remedy of its own.
  private static final double NOTABLE_UNSEEN_MASS = 0.5;

  // The results that an event needs. More would also warn of simple events that are already
  // settled.
  private static final int FEWEST_RESULTS = 10;
  private static final int RESULTS_PER_INPUT = 4;
  private static final int ENOUGH_FURTHER_RESULTS = 30;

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
    study.task().event().ifPresent(event -> warnings.checkExplored());
    study.task().event().ifPresent(warnings::checkBounds);
    ForecastWarning.of(study).ifPresent(warnings.found::add);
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
      checkPriorSeen();
    } else if (IndicatorBounds.isIndicator(outputs, event)) {
      found.add(
          study.output()
              + " jumps at the event's level and hardly varies elsewhere, so the probability is rough;"
              + " report a margin that varies smoothly, such as stress over strength");
    }
  }

  // A few results may all lie on one smooth way to fail, and no check of the model can tell.
  private void checkExplored() {
    int inputs = study.task().domain().dimension();
    int needed =
        Math.min(RESULTS_PER_INPUT * inputs + FEWEST_RESULTS, inputs + ENOUGH_FURTHER_RESULTS);
    int results = model.observations().size();
    if (results >= inputs + 3 && results < needed) {
      found.add(
          "%s results are too few to have looked for other ways in which the event happens, and the interval leaves those out; run at least %s"
              .formatted(results, needed));
    }
  }

  private void checkPriorSeen() {
    UnseenMass unseen =
        UnseenMass.of(study.task().domain(), model.observations().points(), study.task().seed());
    if (unseen.isUneven() && unseen.bound() > NOTABLE_UNSEEN_MASS) {
      found.add(
          ("the results are not spread as the priors are, and could have missed a region with %s%% of"
                  + " the inputs' probability; add some runs at likely values of the inputs")
              .formatted(FitWarnings.percent(unseen.bound())));
    }
  }

  private void checkBounds(Event event) {
    LimitState state = LimitState.of(model, event);
    boolean isOpposite = EventProbability.isLikelierThanNot(study, state);
    TruncationBias bias =
        TruncationBias.of(
            study.task().domain(),
            isOpposite ? state.opposite() : state,
            Seeds.derive(study.task().seed(), "truncation"));
    double stated = Math.max(SubsetSimulation.RAREST, bias.probability());
    if (bias.total() <= NOTABLE_TRUNCATION_BIAS * stated) {
      return;
    }
    List<String> bounds = new ArrayList<>();
    double named = 0;
    for (TruncationBias.Addition each : bias.additions()) {
      if (named < NAMED_BIAS * bias.total()) {
        String name = study.space().varying().get(each.axis()).name();
        bounds.add((each.isUpper() ? "raise high of " : "lower low of ") + name);
        named += each.probability();
      }
    }
    found.add(
        ("the bounds cut off inputs that would add roughly %s to the probability that the event %s;"
                + " unless the inputs truly end there, %s")
            .formatted(
                Decimals.rounded(bias.total(), 1),
                isOpposite ? "does not happen" : "happens",
                String.join(", ", bounds)));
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
    long failures =
        study.trials().stream().filter(trial -> trial.status() == Trial.Status.FAILED).count();
    if (failures == 0) {
      return;
    }
    Study single = study.task().eventCondition().map(study::limitState).orElse(study);
    Optional<WeightedPoints> inEvent =
        single.task().event().flatMap(event -> sampleOf(single, event));
    FailureShare share =
        FailureShare.of(
            single,
            inEvent.orElseGet(
                () ->
                    WeightedPoints.equally(
                        study.task().domain().samplePrior(SAMPLE_POINTS, study.task().seed()))));
    found.add(
        ("%s of the trials failed, and %s of the %s probability may lie where runs fail;"
                + " the model only guesses there, so %s")
            .formatted(
                failures,
                share.text(),
                inEvent.isPresent() ? "event's" : "inputs'",
                single.task().event().isPresent()
                    ? "if runs fail because the event happens, it is likelier than stated"
                    : "the tails may be heavier than stated"));
  }

  /** The prior where the model's mean puts the event; empty if it does so nowhere. */
  private static Optional<WeightedPoints> sampleOf(Study study, Event event) {
    LimitState state = LimitState.of(study.model(), event);
    long seed = Seeds.derive(study.task().seed(), "failures");
    WeightedPoints drawn =
        ImportanceSampler.ofEvent(study.task().domain(), state, SAMPLE_POINTS, seed)
            .draw(SAMPLE_POINTS, seed);
    double[] margins = state.meanMargins(drawn.points());
    double[] weights = new double[margins.length];
    Arrays.setAll(weights, i -> margins[i] > 0 ? drawn.weights()[i] : 0);
    return Arrays.stream(weights).sum() > 0
        ? Optional.of(new WeightedPoints(drawn.points(), weights))
        : Optional.empty();
  }
}
