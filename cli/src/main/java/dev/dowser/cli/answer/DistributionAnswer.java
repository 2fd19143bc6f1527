package dev.dowser.cli.answer;

import dev.dowser.analysis.Diagnostics;
import dev.dowser.analysis.Estimate;
import dev.dowser.analysis.OutputDistribution;
import dev.dowser.analysis.Reliability;
import dev.dowser.analysis.Sensitivity;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;
import dev.dowser.core.goal.GoalDefinition;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How the output is distributed, how likely its event is, and which parameters cause its variance.
 *
 * @param event the analysis of the event, if the study states one
 * @param distribution the whole distribution, from which charts take their curves
 * @param mean its mean
 * @param sd its standard deviation
 * @param quantiles by probability
 * @param sensitivity the Sobol indices
 * @param diagnostics the checks of the model
 */
public record DistributionAnswer(
    Optional<Reliability> event,
    OutputDistribution distribution,
    Estimate mean,
    Estimate sd,
    SortedMap<Double, Estimate> quantiles,
    Sensitivity sensitivity,
    Diagnostics diagnostics)
    implements Answer {
  /** The significant digits to which {@link #sd} is shown. */
  public static final int SD_DIGITS = 4;

  private static final List<Double> PROBABILITIES = List.of(0.001, 0.01, 0.5, 0.99, 0.999);

  /** Computes the answer. */
  public static DistributionAnswer of(Study snapshot) {
    OutputDistribution distribution = OutputDistribution.of(snapshot);
    SortedMap<Double, Estimate> quantiles = new TreeMap<>();
    PROBABILITIES.forEach(p -> quantiles.put(p, distribution.quantile(p)));
    return new DistributionAnswer(
        hasEvent(snapshot) ? Optional.of(Reliability.of(snapshot)) : Optional.empty(),
        distribution,
        distribution.mean(),
        distribution.sd(),
        Collections.unmodifiableSortedMap(quantiles),
        Sensitivity.of(snapshot),
        Diagnostics.of(snapshot));
  }

  /** Whether a study states an event, in any way. */
  public static boolean hasEvent(Study study) {
    return GoalDefinition.hasEvent(study.task());
  }

  /** The significant digits to which the mean and the quantiles are shown. */
  public int digits() {
    return Figures.digitsToShow(mean.value(), sd.value());
  }

  /** One of the {@link #quantiles}, or any other. */
  public Estimate quantile(double p) {
    Estimate known = quantiles.get(p);
    return known != null ? known : distribution.quantile(p);
  }
}
