package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.model.Model;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Goal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Looks for reasons to doubt a study's answer, and puts each into plain words. */
final class Warnings {
  private static final double EXPLAINED_FOR_DISTRIBUTION = 0.7;
  private static final double EXPLAINED_OTHERWISE = 0.2;
  private static final double LEAST_COVERAGE = 0.8;
  private static final double NOTABLE_NOISE = 0.02;
  private static final int PRIOR_POINTS = 1024;

  private final Study study;
  private final Model model;
  private final double[] outputs;
  private final boolean isDistribution;
  private final List<String> found = new ArrayList<>();

  Warnings(Study study, Model model) {
    this.study = study;
    this.model = model;
    outputs = study.trials().stream().filter(Warnings::isDone).mapToDouble(Trial::value).toArray();
    isDistribution = study.task().goal() == Goal.DISTRIBUTION;
  }

  List<String> given(OptionalDouble explained, OptionalDouble coverage) {
    int dimension = study.task().domain().dimension();
    if (outputs.length < dimension + 3) {
      found.add(
          "too few results to judge the model by: %s, where at least %s are needed; run more"
              .formatted(outputs.length, dimension + 3));
    } else if (Arrays.stream(outputs).allMatch(output -> output == outputs[0])) {
      found.add(
          ("every result is %s, so the model knows nothing of other values; check that the"
                  + " simulator reads its parameters, or report an output that varies smoothly")
              .formatted(outputs[0]));
    } else if (explained.isEmpty() || coverage.isEmpty()) {
      found.add("this surrogate cannot predict a result from the others, so its fit is unchecked");
    } else {
      checkFit(explained.getAsDouble(), coverage.getAsDouble());
    }
    if (isDistribution) {
      study.task().event().ifPresent(this::checkBothSidesSeen);
      checkNoise();
      checkFailures();
    }
    return List.copyOf(found);
  }

  private void checkFit(double explained, double coverage) {
    // Noise cannot be predicted, so it lowers Q² however good the model is.
    double noise = study.task().isNoisy() ? noiseShare() : 0;
    double needed = isDistribution ? EXPLAINED_FOR_DISTRIBUTION : EXPLAINED_OTHERWISE;
    if (explained < needed * (1 - noise)) {
      found.add(
          ("the model predicts poorly: it explains %s%% of the variation in results that it has"
                  + " not seen; run more trials before relying on it")
              .formatted(percent(Math.max(0, explained))));
    }
    double chance = 3 * Math.sqrt(0.95 * 0.05 / outputs.length);
    if (coverage < Math.min(LEAST_COVERAGE, 0.95 - chance)) {
      found.add(
          ("the model is too sure of itself: its 95%% intervals hold only %s%% of results that it"
                  + " has not seen, so read every interval as wider; a rougher kernel may help")
              .formatted(percent(coverage)));
    }
  }

  private void checkBothSidesSeen(Event event) {
    long count = Arrays.stream(outputs).filter(event::holds).count();
    if (count == 0 || count == outputs.length) {
      found.add(
          "%s result has %s %s, so the probability is an extrapolation; more trials may change it"
              .formatted(count == 0 ? "no" : "every", study.output(), event));
    }
  }

  private void checkNoise() {
    double share = noiseShare();
    if (share > NOTABLE_NOISE) {
      found.add(
          "the model takes %s%% of the results' variance for noise, which the answers leave out; %s"
              .formatted(
                  percent(share),
                  study.task().isNoisy()
                      ? "to count it, make its source a parameter"
                      : "set noisy = true if runs do vary, and otherwise look for a jump in the"
                          + " output, which a smooth model cannot follow"));
    }
  }

  private double noiseShare() {
    double[] values = model.observations().values();
    double variance = Math.pow(Distribution.of(values).sd(), 2);
    double noise =
        model.observations().points().rows().stream().mapToDouble(model::noiseVariance).sum();
    return variance > 0 ? Math.min(1, noise / values.length / variance) : 0;
  }

  private void checkFailures() {
    List<double[]> failed = places(Trial.Status.FAILED);
    if (failed.isEmpty()) {
      return;
    }
    List<double[]> done = places(Trial.Status.DONE);
    Domain domain = study.task().domain();
    double near =
        domain.samplePrior(PRIOR_POINTS, study.task().seed()).rows().stream()
            .mapToDouble(x -> gap(x, failed) < gap(x, done) ? 1 : 0)
            .average()
            .orElse(0);
    found.add(
        ("%s of the trials failed, and %s%% of the inputs' probability lies nearer to one of them"
                + " than to a result; the model only guesses there, so %s")
            .formatted(
                failed.size(),
                near < 0.01 ? "under 1" : "about " + percent(near),
                study.task().event().isPresent()
                    ? "if runs fail because the event happens, it is likelier than stated"
                    : "the tails may be heavier than stated"));
  }

  private List<double[]> places(Trial.Status status) {
    return study.trials().stream()
        .filter(trial -> trial.status() == status)
        .map(trial -> study.space().encode(trial.point()))
        .toList();
  }

  private double gap(double[] x, List<double[]> others) {
    Domain domain = study.task().domain();
    return others.stream().mapToDouble(each -> domain.squaredDistance(x, each)).min().orElseThrow();
  }

  private static long percent(double share) {
    return Math.round(100 * share);
  }

  private static boolean isDone(Trial trial) {
    return trial.status() == Trial.Status.DONE;
  }
}
