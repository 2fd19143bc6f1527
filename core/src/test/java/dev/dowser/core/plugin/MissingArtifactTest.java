package dev.dowser.core.plugin;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dowser.core.model.Surrogate;
import dev.dowser.core.strategy.Strategy;
import java.util.List;
import org.junit.jupiter.api.Test;

class MissingArtifactTest {
  @Test
  void namesEveryArtifactThatIsAbsent() {
    assertThatThrownBy(() -> Plugins.named(Surrogate.class, List.of(), "gp"))
        .hasMessageEndingWith("add dev.dowser:dowser-gp");
    assertThatThrownBy(() -> Plugins.named(Strategy.class, List.of(), "ei"))
        .hasMessageEndingWith("add dev.dowser:dowser-acquisition or dev.dowser:dowser-portfolio");
  }
}
