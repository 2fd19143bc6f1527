package dev.dowser.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.plugin.Provider;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/**
 * Contract tests for every provider: it is found by name, as a user's study finds it, and describes
 * itself.
 */
public abstract class ProviderContract {
  static final Plugins PLUGINS = Plugins.installed();
  private static final String NAME_PATTERN = "[a-z0-9]+(-[a-z0-9]+)*";

  final String name;
  private final Function<Plugins, Provider> lookUp;

  ProviderContract(String name, Function<Plugins, Provider> lookUp) {
    this.name = name;
    this.lookUp = lookUp;
  }

  /** The options to test with, as in a study file; none by default. */
  protected Map<String, ?> options() {
    return Map.of();
  }

  Options checkedOptions() {
    return Options.of(lookUp.apply(PLUGINS).options(), options());
  }

  /** Names are lower case with hyphens, and each summary is one line. */
  @Test
  public void describesItself() {
    Provider provider = lookUp.apply(PLUGINS);
    assertDescribed(provider.name(), provider.summary());
    List<Option<?>> options = provider.options();
    options.forEach(option -> assertDescribed(option.name(), option.summary()));
    assertEquals(
        options.size(),
        options.stream().map(Option::name).filter(key -> !key.equals("name")).distinct().count(),
        "options need names of their own, other than 'name'");
  }

  private static void assertDescribed(String name, String summary) {
    assertTrue(
        name.matches(NAME_PATTERN), "'" + name + "' should be lower case, joined by hyphens");
    assertTrue(
        !summary.isBlank() && summary.lines().count() == 1, name + " needs a summary of one line");
  }
}
