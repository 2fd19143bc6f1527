package dev.dowser.analysis;

import dev.dowser.analysis.calibration.EmulatorWarnings;
import dev.dowser.analysis.calibration.ParameterWarnings;
import dev.dowser.analysis.calibration.PosteriorPredictive;
import dev.dowser.analysis.calibration.ResidualWarnings;
import dev.dowser.core.Study;
import dev.dowser.core.calibration.Emulator;
import dev.dowser.core.model.Feasibility;
import dev.dowser.sampling.calibration.EmulatedLikelihood;
import dev.dowser.sampling.posterior.TemperedLikelihood;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The posterior of observed data, under an emulator of the outputs. */
final class ObservedSource implements PosteriorSource {
  // Each prediction here costs one for each feature, so there are fewer than for a discrepancy.
  private static final int PARTICLES = 1024;
  private static final int MOST_DOUBLINGS = 1;
  // A small emulator affords more moves, which a long thin tail needs. The work is the product of
  // the moves, the features and the runs.
  private static final int FEWEST_MOVES = 16;
  private static final int MOST_MOVES = 64;
  private static final int USUAL_WORK = 20_000;
  // Enough for a mean or a median over the posterior to within a few percent.
  private static final int CHECKED_DRAWS = 512;

  private final Study study;
  private final EmulatedLikelihood uncapped;
  private final EmulatedLikelihood likelihood;

  ObservedSource(Study snapshot, Emulator emulator) {
    study = snapshot;
    uncapped = new EmulatedLikelihood(emulator, snapshot.feasibility(), snapshot.task().isNoisy());
    likelihood = uncapped.capped();
  }

  @Override
  public TemperedLikelihood likelihood() {
    return likelihood;
  }

  @Override
  public PosteriorChains sample() {
    Emulator emulator = likelihood.emulator();
    int affordable = USUAL_WORK / (1 + emulator.features().size() * emulator.observations().size());
    int moves =
        Math.min(
            MOST_MOVES,
            Math.max(Math.max(FEWEST_MOVES, affordable), 2 * study.task().domain().dimension()));
    return new PosteriorChains(study, likelihood, PARTICLES, moves, MOST_DOUBLINGS);
  }

  @Override
  public double threshold() {
    return Double.NaN;
  }

  @Override
  public Map<String, Double> errorSds(PosteriorChains chains) {
    return predictive(chains).errorSds();
  }

  @Override
  public List<String> warnings(PosteriorChains chains, Supplier<double[]> mode) {
    int results = likelihood.emulator().observations().size();
    int needed = study.task().domain().dimension() + 3;
    if (results < needed) {
      return List.of(
          "There are too few results to trust the posterior: %s, where at least %s are needed; run more."
              .formatted(results, needed));
    }
    List<String> warnings = new ArrayList<>(EmulatorWarnings.of(study, predictive(chains)));
    FailureWarning.of(
            study,
            new EmulatedLikelihood(likelihood.emulator(), Feasibility.CERTAIN, likelihood.isNoisy())
                .capped())
        .ifPresent(warnings::add);
    warnings.addAll(ResidualWarnings.of(uncapped, mode.get()));
    warnings.addAll(
        new ParameterWarnings(study.space(), chains.places(), study.task().seed()).all());
    chains
        .warning("narrow the bounds to one of the posterior's modes, or run more trials")
        .ifPresent(warnings::add);
    return warnings;
  }

  private PosteriorPredictive predictive(PosteriorChains chains) {
    return new PosteriorPredictive(
        uncapped, chains.places().select(PosteriorChains.spaced(CHECKED_DRAWS)));
  }
}
