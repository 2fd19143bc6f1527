package dev.dowser.acquisition.strategy;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.strategy.StrategyFamily;
import java.util.List;

/** Makes each installed {@link Acquisition} a strategy. */
public final class AcquisitionFamily implements StrategyFamily {
  @Override
  public List<Strategy> members(Plugins plugins) {
    return plugins.all(Acquisition.class).stream().<Strategy>map(AcquisitionStrategy::new).toList();
  }
}
