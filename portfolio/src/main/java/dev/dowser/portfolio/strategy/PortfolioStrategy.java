package dev.dowser.portfolio.strategy;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Task;
import dev.dowser.portfolio.Portfolio;
import dev.dowser.portfolio.policy.BuiltInPortfolio;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A portfolio, with the options that all portfolios share. */
record PortfolioStrategy(Portfolio portfolio) implements Strategy {
  // Each member may cost one search of its acquisition, and one stored point, at every step.
  private static final int MAX_MEMBERS = 64;
  // The one that explores more comes first, as lcb-ei wants.
  private static final List<String> FOR_SEVERAL_OBJECTIVES = List.of("parego", "log-ehvi");
  private static final Option<Double> FORGETTING =
      Option.of(
              "forgetting",
              OptionType.between(0, 1),
              "what the gains are multiplied by before each reward; 1 forgets nothing")
          .orElse(1);

  @Override
  public String name() {
    return portfolio.name();
  }

  @Override
  public String summary() {
    return portfolio.summary();
  }

  @Override
  public List<String> aliases() {
    return portfolio.aliases();
  }

  @Override
  public List<Option<?>> options() {
    List<Option<?>> options = new ArrayList<>(List.of(members()));
    options.addAll(portfolio.options());
    if (portfolio.feedback() != Portfolio.Feedback.NONE) {
      options.add(FORGETTING);
    }
    return options;
  }

  @Override
  public boolean servesSeveralObjectives() {
    return true;
  }

  @Override
  public Proposer configure(Options options, Task task) {
    List<Map<String, Object>> entries =
        options.has(members())
            ? options.get(members())
            : defaultMembers(task).stream().map(Member.ENTRY::read).toList();
    if (entries.isEmpty() || entries.size() > MAX_MEMBERS) {
      throw new InvalidInputException(
          "members", "has " + entries.size() + " entries; give from 1 to " + MAX_MEMBERS);
    }
    List<Member> members =
        InvalidInputException.under("members", () -> Member.configure(entries, task));
    return new PortfolioProposer(
        portfolio,
        portfolio.configure(options, task, members.size()),
        members,
        options.get(FORGETTING),
        task);
  }

  @Override
  public String toString() {
    return portfolio.toString();
  }

  private Option<List<Map<String, Object>>> members() {
    OptionType<List<Map<String, Object>>> type = OptionType.listOf(Member.ENTRY);
    return portfolio instanceof BuiltInPortfolio
        ? Option.of(
            "members", type, "the strategies that nominate; by default some that suit the goal")
        : Option.of("members", type, "the strategies that nominate")
            .orElse(portfolio.defaultMembers());
  }

  private List<?> defaultMembers(Task task) {
    if (!task.objectives().isEmpty()) {
      return FOR_SEVERAL_OBJECTIVES;
    }
    return portfolio instanceof BuiltInPortfolio own
        ? own.membersFor(task)
        : portfolio.defaultMembers();
  }
}
