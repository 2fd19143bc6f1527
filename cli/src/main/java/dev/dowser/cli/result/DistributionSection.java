package dev.dowser.cli.result;

import dev.dowser.analysis.Estimate;
import dev.dowser.analysis.OutputDistribution;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;
import dev.dowser.core.task.Goal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The output's mean, standard deviation and quantiles. */
final class DistributionSection extends ModelSection {
  private static final List<Double> PROBABILITIES = List.of(0.001, 0.01, 0.5, 0.99, 0.999);
  private static final int FEWEST_DIGITS = 4;

  DistributionSection() {
    super("distribution");
  }

  @Override
  boolean appliesTo(Study study) {
    return study.task().goal() == Goal.DISTRIBUTION;
  }

  @Override
  Object describe(Result result, Study study) {
    OutputDistribution distribution = OutputDistribution.of(study);
    Estimate mean = distribution.mean();
    Estimate sd = distribution.sd();
    int digits = Figures.digitsToShow(mean.value(), sd.value());
    result.line("Mean", text(mean, digits, "95% interval "));
    result.line("Std. dev.", text(sd, FEWEST_DIGITS, ""));
    Map<String, Double> quantiles = new LinkedHashMap<>();
    for (double p : PROBABILITIES) {
      Estimate quantile = distribution.quantile(p);
      result.line(
          quantiles.isEmpty() ? "Quantiles" : "",
          "%5s%% below %s".formatted(Figures.of(100 * p), text(quantile, digits, "")));
      quantiles.put(Double.toString(p), quantile.value());
    }
    return Result.object("mean", mean.value(), "sd", sd.value(), "quantiles", quantiles);
  }

  private static String text(Estimate estimate, int digits, String lead) {
    return "%s (%s%s to %s)"
        .formatted(
            Figures.of(estimate.value(), digits),
            lead,
            Figures.of(estimate.low(), digits),
            Figures.of(estimate.high(), digits));
  }
}
