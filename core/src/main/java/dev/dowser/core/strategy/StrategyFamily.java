package dev.dowser.core.strategy;

import dev.dowser.core.plugin.Plugins;
import java.util.List;

/** Turns the providers of another service, such as acquisition functions, into strategies. */
public interface StrategyFamily {
  /**
   * One strategy for each provider. Its {@code toString} is that provider's, for error messages.
   */
  List<Strategy> members(Plugins plugins);
}
