package dev.dowser.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dowser.core.Evaluator;
import dev.dowser.core.NearestNeighbour;
import dev.dowser.core.model.Surrogate;
import java.util.List;
import org.junit.jupiter.api.Test;

class PluginsTest {
  private record Named(String name, List<String> aliases, String summary) implements Provider {}

  @Test
  void aProviderIsFoundByItsNameOrAlias() {
    Provider named = new Named("us", List.of("post-var"), "");

    assertThat(Plugins.installed().named(Surrogate.class, "nearest"))
        .isInstanceOf(NearestNeighbour.class);
    assertThat(Plugins.named(Provider.class, List.of(named), "post-var")).isSameAs(named);
  }

  @Test
  void aMissingProviderNamesTheArtifactToAdd() {
    assertThatThrownBy(() -> Plugins.installed().named(Evaluator.class, "absent"))
        .hasMessageContaining("unknown evaluator 'absent'", "dev.dowser:dowser-runner");
  }

  @Test
  void twoProvidersOfOneNameAreAnErrorThatNamesBoth() {
    List<Provider> rivals =
        List.of(new Named("us", List.of(), "first"), new Named("var", List.of("us"), "second"));

    assertThatThrownBy(() -> Plugins.named(Provider.class, rivals, "us"))
        .hasMessageContaining("two providers are named 'us'", "first", "second");
  }
}
