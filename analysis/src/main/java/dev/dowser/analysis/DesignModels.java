package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.collection.Lazy;
import dev.dowser.core.collection.NumberList;
import dev.dowser.core.design.DesignProblem;
import dev.dowser.core.design.RunMap;
import dev.dowser.core.goal.DesignUnderUncertainty;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.sampling.design.Measure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The models of a design under uncertainty, with how far each may be trusted. */
final class DesignModels {
  private final Study snapshot;
  private final DesignUnderUncertainty goal;
  private final Map<String, Prequential> checks = new LinkedHashMap<>();
  private final List<Measure> measures;
  private final Lazy<Map<NumberList, Integer>> numbers;

  DesignModels(Study snapshot) {
    this.snapshot = snapshot;
    goal =
        DesignUnderUncertainty.of(snapshot.task())
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "this study has no uncertain inputs and no scatter; add them, or use Optimum.of(study)"));
    numbers =
        new Lazy<>(
            () ->
                snapshot.trials().stream()
                    .filter(trial -> trial.status() == Trial.Status.DONE)
                    .collect(
                        Collectors.toMap(
                            trial -> new NumberList(snapshot.space().encode(trial.point())),
                            Trial::number,
                            Math::max)));
    goal.outputs().names().forEach(name -> checks.put(name, new Prequential(snapshot, name)));
    measures =
        Measure.of(
            goal.outputs(),
            goal.isMaximizing(),
            snapshot::model,
            name -> check(name).widening() * ModelErrors.inflation(snapshot.model(name)));
  }

  Study snapshot() {
    return snapshot;
  }

  DesignProblem problem() {
    return goal.problem();
  }

  RunMap map() {
    return problem().map();
  }

  /** The statistic, then each chance. */
  List<Measure> measures() {
    return measures;
  }

  /** An output's results against their forecasts. */
  Prequential check(String output) {
    return Objects.requireNonNull(checks.get(output));
  }

  /** The place of each trial with this status that lies in the space. */
  List<double[]> places(Trial.Status status) {
    return snapshot.trials().stream()
        .filter(trial -> trial.status() == status && snapshot.space().contains(trial.point()))
        .map(trial -> snapshot.space().encode(trial.point()))
        .toList();
  }

  /** The number of the trial that is done at a place. */
  int trialAt(double[] place) {
    return numbers.get().getOrDefault(new NumberList(place), 0);
  }

  long seed(String purpose, int index) {
    return Seeds.derive(snapshot.task().seed(), purpose, index);
  }
}
