package dev.dowser.cli.answer;

import dev.dowser.analysis.Diagnostics;
import dev.dowser.analysis.Posterior;
import dev.dowser.analysis.calibration.ParameterWarnings;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Point;
import dev.dowser.core.Study;
import dev.dowser.core.numerics.Points;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Which parameters explain the observed data.
 *
 * @param summary the posterior and each parameter's summary
 * @param bestFit the posterior's mode
 * @param correlations of each pair of numeric parameters
 * @param errorSds the inferred size of each output's errors
 * @param cuts for each parameter whose posterior a bound cuts off, "lower" or "upper"
 */
public record CalibrationAnswer(
    PosteriorAnswer summary,
    Point bestFit,
    Map<String, Map<String, Double>> correlations,
    Map<String, Double> errorSds,
    Map<String, String> cuts)
    implements Answer {
  // All that the chains hold.
  private static final int DRAWS = 8192;
  // Weaker correlations are only in the JSON.
  private static final double NOTABLE_CORRELATION = 0.5;
  private static final int MOST_CORRELATIONS = 5;

  /** Computes the answer. */
  public static CalibrationAnswer of(Study snapshot) {
    PosteriorAnswer summary = PosteriorAnswer.of(snapshot);
    Posterior posterior = summary.posterior();
    return new CalibrationAnswer(
        summary,
        posterior.bestFit(),
        posterior.correlations(),
        posterior.errorSds(),
        new ParameterWarnings(
                snapshot.space(), places(snapshot, posterior, DRAWS), snapshot.task().seed())
            .cuts());
  }

  /** So many draws, on the unit cube. */
  public static Points places(Study snapshot, Posterior posterior, int count) {
    return Points.of(
        snapshot.task().domain().dimension(),
        posterior.draws(count).stream().map(snapshot.space()::encode).toList());
  }

  /** The strongest correlations, as in "-0.73 between a and b". */
  public List<String> correlationTexts() {
    List<Map.Entry<String, Double>> pairs = new ArrayList<>();
    List<String> names = List.copyOf(correlations.keySet());
    correlations.forEach(
        (name, row) ->
            row.forEach(
                (other, value) -> {
                  if (names.indexOf(name) < names.indexOf(other)
                      && Math.abs(value) >= NOTABLE_CORRELATION) {
                    pairs.add(Map.entry(name + " and " + other, value));
                  }
                }));
    return pairs.stream()
        .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.getValue())))
        .limit(MOST_CORRELATIONS)
        .map(
            pair ->
                Figures.of(pair.getValue(), Math.abs(pair.getValue()) > 0.99 ? 4 : 2)
                    + " between "
                    + pair.getKey())
        .toList();
  }

  /** Each inferred error, as in "weight has an sd of 28.3". */
  public List<String> errorTexts() {
    return errorSds.entrySet().stream()
        .map(each -> each.getKey() + " has an sd of " + Figures.of(each.getValue(), 3))
        .toList();
  }

  /** Each cut, as in "a by its upper bound". */
  public List<String> cutTexts() {
    return cuts.entrySet().stream()
        .map(each -> each.getKey() + " by its " + each.getValue() + " bound")
        .toList();
  }

  @Override
  public Diagnostics diagnostics() {
    return summary.diagnostics();
  }

  @Override
  public List<String> warnings() {
    return summary.warnings();
  }
}
