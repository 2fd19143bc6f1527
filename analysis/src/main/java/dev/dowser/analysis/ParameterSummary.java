package dev.dowser.analysis;

import dev.dowser.core.Parameter;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * A summary of one parameter's marginal posterior, in its own units.
 *
 * <p>Later releases may add components, so read it by its accessors.
 *
 * @param mean their mean
 * @param sd their standard deviation
 * @param low where the central 95% interval starts
 * @param high where it ends
 * @param rhat the rank-normalised split R-hat; above 1.05 the chains disagree
 * @param ess the effective sample size: how many independent draws they are worth
 */
public record ParameterSummary(
    double mean, double sd, double low, double high, double rhat, double ess) {
  /** Summarises draws of which number i belongs to chain i modulo {@code chains}. */
  static Map<String, ParameterSummary> ofEach(Space space, List<Point> draws, int chains) {
    Map<String, ParameterSummary> summaries = new LinkedHashMap<>();
    for (Parameter parameter : space.varying()) {
      if (parameter instanceof Parameter.Range) {
        double[] values = draws.stream().mapToDouble(p -> p.real(parameter.name())).toArray();
        DescriptiveStatistics statistics = new DescriptiveStatistics(values);
        ChainDiagnostics convergence = ChainDiagnostics.of(values, chains);
        summaries.put(
            parameter.name(),
            new ParameterSummary(
                statistics.getMean(),
                statistics.getStandardDeviation(),
                statistics.getPercentile(2.5),
                statistics.getPercentile(97.5),
                convergence.rhat(),
                convergence.ess()));
      }
    }
    return Collections.unmodifiableMap(summaries);
  }
}
