package dev.dowser.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.strategy.Situation;
import dev.dowser.portfolio.Portfolio;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Contract tests for a {@link Portfolio}, as a policy and as the strategy of its name. */
public abstract class PortfolioContract extends StrategyContract {
  /** Tests the installed portfolio of this name, with its default members. */
  protected PortfolioContract(String name) {
    super(name);
  }

  /** However large or negative the gains, the chances can be scaled to sum to 1. */
  @Test
  public void givesChancesForAnyGains() {
    Study study = configured(Fixtures.SQUARE).build();
    run(study, INITIAL, Fixtures::testFunction);
    Portfolio portfolio = PLUGINS.named(Portfolio.class, name);
    int members = portfolio.defaultMembers().size();
    Portfolio.Policy policy = portfolio.configure(checkedOptions(), study.task(), members);
    Situation situation = Situation.of(study::model, 1);
    for (double size : new double[] {0, 1, 1e6, -1e6}) {
      double[] gains = new double[members];
      Arrays.setAll(gains, member -> size * (member + 1));
      for (int round : new int[] {1, 1000}) {
        double[] chances = policy.probabilities(gains.clone(), round, situation);
        double sum = Arrays.stream(chances).sum();
        assertTrue(
            chances.length == members
                && sum > 0
                && Double.isFinite(sum)
                && Arrays.stream(chances).allMatch(chance -> chance >= 0),
            "gains " + Arrays.toString(gains) + " give " + Arrays.toString(chances));
        assertArrayEquals(chances, policy.probabilities(gains, round, situation), "asked again");
      }
    }
  }

  /** The members' chances are recorded, and do not depend on the output's units. */
  @Test
  public void learnsAlikeInAnyUnits() {
    Map<String, Double> chances = chancesAfterOneRound(1);
    assertEquals(1, chances.values().stream().mapToDouble(chance -> chance).sum(), 1e-9);
    Map<String, Double> scaled = chancesAfterOneRound(1024);
    chances.forEach(
        (member, chance) -> assertEquals(chance, scaled.getOrDefault(member, -1.0), 0.02, member));
  }

  private Map<String, Double> chancesAfterOneRound(double unit) {
    Study study = configured(Fixtures.SQUARE).build();
    run(study, INITIAL + 2, x -> unit * Fixtures.testFunction(x));
    List<Trial> trials = study.trials();
    return trials.get(trials.size() - 1).origin().probabilities();
  }
}
