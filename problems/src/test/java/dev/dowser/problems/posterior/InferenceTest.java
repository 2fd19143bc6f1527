package dev.dowser.problems.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.analysis.Discrepancy;
import dev.dowser.analysis.ParameterSummary;
import dev.dowser.analysis.Posterior;
import dev.dowser.analysis.RejectionAbc;
import dev.dowser.core.Problem;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Study;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InferenceTest {
  @Test
  void ma2AgreesWithRejectionAbc() throws Exception {
    Problem problem = new MovingAverage2();
    Posterior posterior = posteriorCoveringTheTruth(problem, 150);
    assertThat(posterior.draws(500)).allMatch(problem.space()::contains);
    Map<String, ParameterSummary> exact =
        RejectionAbc.run(problem.space(), problem::simulate, posterior.threshold(), 100_000, 1)
            .parameters();
    posterior
        .parameters()
        .forEach(
            (name, found) ->
                assertThat(found.mean())
                    .isCloseTo(exact.get(name).mean(), within(exact.get(name).sd() / 2)));
  }

  @Test
  void daycareMovesFromItsPriorToTheGeneratingValues() {
    ParameterSummary theta = posteriorCoveringTheTruth(new Daycare(), 300).parameters().get("x3");
    // Rejection ABC at such a threshold has a mean of 0.1 and an sd of 0.03, on a prior of 0 to 1.
    assertThat(theta.mean()).isCloseTo(0.1, within(0.03));
    assertThat(theta.sd()).isBetween(0.015, 0.045);
  }

  private static Posterior posteriorCoveringTheTruth(Problem problem, int budget) {
    Study study = Study.posterior(problem.space()).seed(1).threads(1).build();
    Discrepancy discrepancy = problem::simulate;
    study.run(RunPlan.budget(budget), discrepancy.objective());
    Posterior posterior = Posterior.of(study);
    posterior
        .parameters()
        .forEach(
            (name, found) ->
                assertThat(problem.solutions().get(0).real(name))
                    .isBetween(found.low(), found.high()));
    return posterior;
  }
}
