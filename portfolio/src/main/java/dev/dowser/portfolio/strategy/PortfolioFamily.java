package dev.dowser.portfolio.strategy;

import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.strategy.StrategyFamily;
import dev.dowser.portfolio.Portfolio;
import java.util.List;

/** Makes a strategy of each portfolio. */
public final class PortfolioFamily implements StrategyFamily {
  @Override
  public List<Strategy> members(Plugins plugins) {
    return plugins.all(Portfolio.class).stream().<Strategy>map(PortfolioStrategy::new).toList();
  }
}
