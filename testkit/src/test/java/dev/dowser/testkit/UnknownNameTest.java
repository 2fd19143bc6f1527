package dev.dowser.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dowser.core.Study;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Here, unlike in the core, the built-in providers are installed. */
class UnknownNameTest {
  @Test
  void aTypoAsksForNoArtifact() {
    assertThatThrownBy(() -> Study.minimize(Fixtures.SQUARE).strategy("log-eii").build())
        .hasMessageContaining("did you mean 'log-ei'")
        .hasMessageNotContaining("dev.dowser");
    assertThatThrownBy(() -> Study.minimize(Fixtures.SQUARE).surrogate("pg", Map.of()).build())
        .hasMessageContaining("did you mean 'gp'")
        .hasMessageNotContaining("dev.dowser");
  }
}
