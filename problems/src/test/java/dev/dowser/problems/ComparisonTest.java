package dev.dowser.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.task.Goal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static Comparison small() {
    return Comparison.on("branin")
        .strategies("ei", "random")
        .repeats(3)
        .budget(8)
        .settings(study -> study.initial(5))
        .threads(1);
  }

  private static List<Double> values(
      List<Measurement> all, String strategy, int repeat, String metric) {
    return all.stream()
        .filter(
            m -> m.strategy().equals(strategy) && m.repeat() == repeat && m.metric().equals(metric))
        .map(Measurement::value)
        .toList();
  }

  @Test
  void threadsAndShardsChangeNothing() {
    List<Measurement> whole = small().noiseVariance(1).run();
    assertThat(small().noiseVariance(1).threads(3).run()).isEqualTo(whole);
    List<Measurement> merged = new ArrayList<>();
    for (int shard = 1; shard <= 7; shard++) {
      merged.addAll(small().noiseVariance(1).shard(shard, 7).run());
    }
    assertThat(merged).containsExactlyInAnyOrderElementsOf(whole);
  }

  @Test
  void strategiesShareTheirStartAndRegretNeverRises() {
    List<Measurement> all = small().run();
    List<Double> observed = values(all, "ei", 2, "observed");
    assertThat(observed).hasSize(4).startsWith(values(all, "random", 2, "observed").get(0));
    assertThat(values(all, "ei", 2, "observed-regret").get(3))
        .isCloseTo(observed.get(3) - 0.397887, within(1e-6));
    assertThat(values(all, "ei", 2, "regret"))
        .isSortedAccordingTo(Comparator.reverseOrder())
        .allMatch(r -> r >= 0);
    assertThat(values(small().firstSeed(2).repeats(1).run(), "ei", 1, "observed"))
        .isEqualTo(observed);
  }

  @Test
  void measuringLessOftenLeavesTheRunAsItWas() {
    List<Measurement> sparse = small().metrics(List.of("observed")).at(List.of(6)).run();
    assertThat(sparse).extracting(Measurement::evaluations).containsOnly(6, 8);
    assertThat(small().run()).containsAll(sparse);
  }

  @Test
  void aFinalValueIsWhatMeasuringOnlyAtTheEndGives() {
    List<Measurement> all = small().noiseVariance(100).finalValues(true).run();
    List<Measurement> once = small().noiseVariance(100).at(List.of(8)).run();
    assertThat(all.stream().filter(m -> !m.metric().startsWith("final-")))
        .containsExactlyElementsOf(small().noiseVariance(100).run());
    assertThat(all.stream().filter(m -> m.metric().startsWith("final-")))
        .containsExactlyElementsOf(
            once.stream()
                .filter(m -> List.of("regret", "distance").contains(m.metric()))
                .map(
                    m ->
                        new Measurement(
                            m.strategy(), m.repeat(), 8, "final-" + m.metric(), m.value()))
                .toList());
  }

  @Test
  void batchesAreMeasuredWhenTheyEnd() {
    assertThat(small().batch(2).repeats(1).run())
        .extracting(Measurement::evaluations)
        .containsOnly(5, 7, 8);
  }

  @Test
  void relativeNoiseScalesWithTheFunctionsVariance() {
    Comparison comparison =
        Comparison.on("ackley2")
            .strategies("random")
            .repeats(1)
            .budget(1)
            .metrics(List.of("observed"));
    double clean = comparison.run().get(0).value();
    double unitNoise = comparison.noiseVariance(1).run().get(0).value() - clean;
    double relative = comparison.relativeNoiseVariance(1e-3).run().get(0).value() - clean;
    assertThat(Math.pow(relative / unitNoise, 2)).isCloseTo(5.7e-3, within(1e-4));
  }

  @Test
  void theLogPdfErrorVanishesAsTheModelBecomesExact() {
    List<Measurement> errors =
        Comparison.on("oakley-ohagan")
            .strategies("us")
            .repeats(1)
            .budget(90)
            .at(List.of(6))
            .settings(study -> study.initial(90).surrogate("gp", Map.of("kernel", "rbf")))
            .run();
    assertThat(errors.get(0).value()).isGreaterThan(3);
    assertThat(errors.get(1).value()).isLessThan(0.1);
  }

  @Test
  void anEventIsJudgedByItsProbabilityAndInterval() {
    List<Measurement> last =
        Comparison.on("borehole")
            .strategies("default")
            .repeats(1)
            .budget(60)
            .settings(study -> study.initial(60))
            .run();
    double error = values(last, "default", 1, "probability-error").get(0);
    assertThat(error).isBetween(0.0, 0.5);
    assertThat(values(last, "default", 1, "interval-holds")).containsExactly(1.0);
    assertThat(values(last, "default", 1, "interval-width").get(0)).isBetween(error / 2, 2.0);
  }

  @Test
  void wrongSettingsAreRefusedBeforeAnyRun() {
    List<Measurement> seen = new ArrayList<>();
    assertThatThrownBy(
            () ->
                small().contender(Contender.of("odd", "lcb", Map.of("kapa", 2))).run(seen::addAll))
        .hasMessageContaining("did you mean 'kappa'");
    assertThat(seen).isEmpty();
    assertThatThrownBy(() -> small().metrics(List.of("log-pdf-error")).run())
        .hasMessageContaining("does not apply");
    assertThatThrownBy(() -> small().goal(Goal.MAXIMIZE).metrics(List.of("distance")).run())
        .hasMessageContaining("does not apply");
    assertThatThrownBy(() -> small().at(List.of(9)).run()).hasMessageContaining("past the budget");
    assertThatThrownBy(() -> small().strategies("ei")).hasMessageContaining("twice");
    assertThatThrownBy(() -> small().shard(4, 3)).hasMessageContaining("from 1 to 3");
  }
}
