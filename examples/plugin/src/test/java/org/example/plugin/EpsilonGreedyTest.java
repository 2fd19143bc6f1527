package org.example.plugin;

import dev.dowser.testkit.PortfolioContract;

class EpsilonGreedyTest extends PortfolioContract {
  EpsilonGreedyTest() {
    super("epsilon-greedy");
  }
}
