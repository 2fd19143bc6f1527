package dev.dowser.portfolio.policy;

import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.List;

/**
 * LCBEI (Zimmerman 2018, 6.2): the first of two members, which explores, is drawn with probability
 * mean(v) / σ_f², the share of the model's prior variance that is left over the domain.
 */
public final class LcbThenEi implements BuiltInPortfolio {
  // So far outside the cube that no observation counts, and the variance is the prior's.
  private static final double DISTANT_COORDINATE = 1e6;
  private static final Option<Integer> POINTS =
      Option.of(
              "points",
              OptionType.integer(1, 100_000),
              "at how many points the variance that is left is averaged")
          .orElse(256);

  @Override
  public String name() {
    return "lcb-ei";
  }

  @Override
  public String summary() {
    return "portfolio: moves from its first member to its second as the space gets explored";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(POINTS);
  }

  @Override
  public Feedback feedback() {
    return Feedback.NONE;
  }

  @Override
  public List<String> defaultMembers() {
    return List.of("lcb", "ei");
  }

  @Override
  public List<?> membersFor(Task task) {
    return GoalMembers.of(task).<List<?>>map(GoalMembers::pair).orElse(defaultMembers());
  }

  @Override
  public Policy configure(Options options, Task task, int members) {
    if (members != 2) {
      throw new InvalidInputException(
          "members", "has " + members + " entries; give one that explores, then one that exploits");
    }
    int count = options.get(POINTS);
    double[] distant = new double[task.domain().dimension()];
    Arrays.fill(distant, DISTANT_COORDINATE);
    return (gains, round, situation) -> {
      Model model = situation.model();
      Points points =
          task.domain().whole().spread(count, Seeds.derive(situation.seed(), "explored"));
      double posterior = Arrays.stream(model.predict(points).variances()).average().orElseThrow();
      double prior = model.predict(Points.of(distant)).variances()[0];
      double explore = prior > posterior ? posterior / prior : 1;
      return new double[] {explore, 1 - explore};
    };
  }
}
