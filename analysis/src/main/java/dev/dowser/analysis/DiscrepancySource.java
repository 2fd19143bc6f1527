package dev.dowser.analysis;

import dev.dowser.analysis.discrepancy.BoundedLikelihood;
import dev.dowser.analysis.discrepancy.DiscrepancyWarnings;
import dev.dowser.core.Study;
import dev.dowser.core.failure.SuccessChance;
import dev.dowser.core.goal.GaussianKernel;
import dev.dowser.core.model.ApproximateLikelihood;
import dev.dowser.core.model.Feasibility;
import dev.dowser.sampling.posterior.TemperedLikelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The posterior of approximate Bayesian computation (ABC), whose likelihood is the model's chance
 * that a run succeeds with a discrepancy under the threshold, or else the mean weight that a
 * Gaussian kernel gives it.
 */
record DiscrepancySource(Study study, BoundedLikelihood bounded, Optional<GaussianKernel> kernel)
    implements PosteriorSource {
  // More particles lose fewer modes, and cost more predictions.
  private static final int PARTICLES = 2048;
  private static final int MOST_DOUBLINGS = 3;

  DiscrepancySource(Study study, ApproximateLikelihood expected, Optional<GaussianKernel> kernel) {
    this(study, new BoundedLikelihood(expected, kernel), kernel);
  }

  @Override
  public TemperedLikelihood likelihood() {
    return bounded.tempered(SuccessChance.within(study.feasibility()));
  }

  @Override
  public PosteriorChains sample() {
    return new PosteriorChains(
        study,
        likelihood(),
        PARTICLES,
        Math.min(32, 4 + 2 * study.task().domain().dimension()),
        MOST_DOUBLINGS);
  }

  @Override
  public double threshold() {
    return kernel.isPresent() ? Double.NaN : bounded.threshold();
  }

  @Override
  public Map<String, Double> errorSds(PosteriorChains chains) {
    return Map.of();
  }

  @Override
  public List<String> warnings(PosteriorChains chains, Supplier<double[]> mode) {
    List<String> warnings = new ArrayList<>(DiscrepancyWarnings.of(study, bounded));
    double lowest = Arrays.stream(bounded.model().observations().outputs()).min().orElseThrow();
    String setting = kernel.isPresent() ? "bandwidth" : "threshold";
    if (lowest > bounded.threshold()) {
      warnings.add(
          "No run has %s, so the posterior rests on the model's guess; raise the %s or the budget."
              .formatted(
                  kernel.isPresent() ? "a weight of one half" : "come in under the threshold",
                  setting));
    }
    if (kernel.isPresent() && lowest < 0) {
      warnings.add(
          "Some discrepancies are below 0, and the Gaussian kernel counts them all as perfect"
              + " matches. If the output is not a distance, use a threshold in place of the bandwidth.");
    }
    FailureWarning.of(study, bounded.tempered(Feasibility.CERTAIN)).ifPresent(warnings::add);
    chains
        .warning("a higher " + setting + " makes the posterior easier to sample")
        .ifPresent(warnings::add);
    return warnings;
  }
}
