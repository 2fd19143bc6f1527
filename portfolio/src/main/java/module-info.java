import org.jspecify.annotations.NullMarked;

/** Portfolios: strategies that learn which of several others to trust. */
@NullMarked
module dev.dowser.portfolio {
  requires transitive dev.dowser.core;

  exports dev.dowser.portfolio;

  uses dev.dowser.portfolio.Portfolio;

  provides dev.dowser.core.strategy.StrategyFamily with
      dev.dowser.portfolio.strategy.PortfolioFamily;
  provides dev.dowser.portfolio.Portfolio with
      dev.dowser.portfolio.policy.GpExp3,
      dev.dowser.portfolio.policy.GpExplorer,
      dev.dowser.portfolio.policy.GpHedge,
      dev.dowser.portfolio.policy.LcbThenEi,
      dev.dowser.portfolio.policy.NormalHedge,
      dev.dowser.portfolio.policy.UniformDraw;
}
