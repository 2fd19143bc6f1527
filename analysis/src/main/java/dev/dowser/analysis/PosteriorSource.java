package dev.dowser.analysis;

import dev.dowser.sampling.posterior.TemperedLikelihood;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Where a posterior's likelihood comes from: observed data, or a discrepancy. */
interface PosteriorSource {
  TemperedLikelihood likelihood();

  /** Samples the posterior, with the effort that this likelihood's cost allows. */
  PosteriorChains sample();

  /** The discrepancy threshold, or NaN. */
  double threshold();

  /** The sd of each output's errors, where it is inferred. */
  Map<String, Double> errorSds(PosteriorChains chains);

  /** Reasons not to trust these draws, given the mode on the unit cube. */
  List<String> warnings(PosteriorChains chains, Supplier<double[]> mode);
}
