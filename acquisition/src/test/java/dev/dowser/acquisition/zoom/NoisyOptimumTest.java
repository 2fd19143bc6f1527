package dev.dowser.acquisition.zoom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.acquisition.score.MomentScore;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class NoisyOptimumTest {
  private static final Space SQUARE = Space.builder().real("x", 0, 1).real("y", 0, 1).build();

  private static double bowl(double[] x) {
    return Math.pow(x[0] - 0.3, 2) + Math.pow(x[1] - 0.6, 2);
  }

  private static List<String> choosers(Space space, ToDoubleFunction<Point> function) {
    Study study = Study.minimize(space).seed(3).notes(note -> {}).build();
    study.run(45, function::applyAsDouble);
    return study.trials().stream().map(trial -> trial.origin().chosenBy()).toList();
  }

  @Test
  void theScoreIsHuangsFormulaAndHasItsDerivatives() {
    MomentScore.Formula formula = AugmentedImprovement.below(0.2, 0.09);
    MomentScore.Partials at = formula.at(0.2, 0.16);
    // At the target the improvement is σ / √(2π), and the discount 1 - 0.3 / 0.5.
    assertThat(Math.exp(at.value())).isCloseTo(0.4 / Math.sqrt(2 * Math.PI) * 0.4, within(1e-12));
    assertThat(at.byMean())
        .isCloseTo(
            (formula.at(0.2001, 0.16).value() - formula.at(0.1999, 0.16).value()) / 2e-4,
            within(1e-5));
    assertThat(at.byVariance())
        .isCloseTo(
            (formula.at(0.2, 0.16001).value() - formula.at(0.2, 0.15999).value()) / 2e-5,
            within(1e-5));
  }

  @Test
  void undeclaredNoiseIsCheckedOnceAndThenTakesOver() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> choosers = choosers(SQUARE, p -> bowl(p.reals()) + 0.05 * random.nextGaussian());
    assertThat(choosers).containsOnlyOnce("noise-check");
    assertThat(choosers.subList(choosers.indexOf("noise-check") + 1, choosers.size()))
        .isNotEmpty()
        .containsOnly("augmented-ei");
  }

  @Test
  void fineRipplesFailTheCheck() {
    List<String> choosers =
        choosers(
            SQUARE,
            p ->
                bowl(p.reals()) + 0.05 * Math.sin(400 * p.real("x")) * Math.sin(300 * p.real("y")));
    assertThat(choosers).containsOnlyOnce("noise-check").doesNotContain("augmented-ei");
  }

  @Test
  void whereNoCheckCanBeRunTheEvidenceDecides() {
    SplittableRandom random = new SplittableRandom(1);
    Space grid = Space.builder().integer("x", 0, 200).integer("y", 0, 200).build();
    assertThat(
            choosers(
                grid,
                p ->
                    bowl(new double[] {p.integer("x") / 200.0, p.integer("y") / 200.0})
                        + 0.05 * random.nextGaussian()))
        .contains("augmented-ei")
        .doesNotContain("noise-check");
  }
}
