package dev.dowser.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainDiagnosticsTest {
  private static final int CHAINS = 8;
  private static final int DRAWS = 32_000;

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 0.9})
  void autoregressiveChainsHaveTheTheoreticalEss(double correlation) {
    ChainDiagnostics diagnostics = ChainDiagnostics.of(chains(correlation), CHAINS);
    assertThat(diagnostics.ess())
        .isCloseTo(DRAWS * (1 - correlation) / (1 + correlation), withinPercentage(15));
    assertThat(diagnostics.rhat()).isBetween(0.999, 1.015);
  }

  @Test
  void detectsAnOffsetChainAndACommonDrift() {
    double[] draws = chains(0);
    double[] apart = new double[DRAWS];
    Arrays.setAll(apart, i -> draws[i] + (i % CHAINS == 0 ? 3 : 0));
    assertThat(ChainDiagnostics.of(apart, CHAINS).rhat()).isGreaterThan(1.1);
    assertThat(ChainDiagnostics.of(apart, CHAINS).ess()).isLessThan(100);
    Arrays.setAll(apart, i -> draws[i] + 3.0 * i / DRAWS);
    assertThat(ChainDiagnostics.of(apart, CHAINS).rhat()).isGreaterThan(1.1);
  }

  private static double[] chains(double correlation) {
    SplittableRandom random = new SplittableRandom(1);
    double[] draws = new double[DRAWS];
    for (int i = 0; i < DRAWS; i++) {
      draws[i] = random.nextGaussian() + (i < CHAINS ? 0 : correlation * draws[i - CHAINS]);
    }
    return draws;
  }
}
