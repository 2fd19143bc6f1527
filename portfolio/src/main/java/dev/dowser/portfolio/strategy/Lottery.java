package dev.dowser.portfolio.strategy;

import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import dev.dowser.portfolio.Portfolio;
import dev.dowser.portfolio.Portfolio.Feedback;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One step of a portfolio: pay the rewards of the trials that have ended, draw a member, and store
 * with its point all that the next step needs. Each trial pays once, in whatever order they end.
 */
record Lottery(
    Portfolio portfolio,
    Portfolio.Policy policy,
    List<Member> members,
    double forgetting,
    Task task)
    implements Strategy.Proposer {
  private static final String LINE_UP = "line-up";
  private static final String GAINS = "gains";
  private static final String ROUND = "round";
  private static final String UNPAID = "unpaid";

  @Override
  public List<Proposal> propose(Situation situation) {
    Memory last = isOurs(situation.memory()) ? situation.memory() : Memory.EMPTY;
    double[] gains = last.get(GAINS).orElse(new double[members.size()]);
    List<Attempt> history = situation.history();
    List<Integer> unpaid = new ArrayList<>();
    for (double place : last.get(UNPAID).orElse(new double[0])) {
      Attempt attempt = history.get((int) place);
      if (attempt.isPending()) {
        unpaid.add((int) place);
      } else {
        double[] rewards = policy.rewards(new StoredRound(attempt, situation.model(), task));
        check(rewards, "rewards", Double.NEGATIVE_INFINITY);
        Arrays.setAll(gains, k -> forgetting * gains[k] + rewards[k]);
      }
    }

    int round = (int) last.get(ROUND).orElse(new double[1])[0] + 1;
    double[] chances = normalised(policy.probabilities(gains.clone(), round, situation));
    int chosen = draw(chances, situation.seed());
    List<Optional<Proposal>> nominees =
        IntStream.range(0, members.size())
            .mapToObj(
                k ->
                    k == chosen || portfolio.feedback() == Feedback.EVERY_NOMINEE
                        ? members.get(k).nominate(situation)
                        : Optional.<Proposal>empty())
            .toList();
    if (nominees.get(chosen).isEmpty()) {
      return List.of();
    }

    Memory memory = Memory.EMPTY;
    if (portfolio.feedback() != Feedback.NONE) {
      memory = StoredRound.store(chosen, chances, nominees, situation.model());
      unpaid.add(history.size());
    }
    memory =
        memory
            .with(LINE_UP, lineUp())
            .with(GAINS, gains)
            .with(ROUND, round)
            .with(UNPAID, unpaid.stream().mapToDouble(place -> place).toArray());
    Map<String, Double> byLabel = new LinkedHashMap<>();
    for (int k = 0; k < members.size(); k++) {
      memory = members.get(k).addTo(memory, situation, nominees.get(k), k == chosen);
      byLabel.put(members.get(k).label(), chances[k]);
    }
    return List.of(
        Proposal.of(nominees.get(chosen).orElseThrow().point(), members.get(chosen).label())
            .withProbabilities(byLabel)
            .withMemory(memory));
  }

  // Gains mean nothing once the user has changed the portfolio, its members or the parameters.
  private double[] lineUp() {
    return new double[] {
      portfolio.name().hashCode(),
      members.stream().map(Member::label).toList().hashCode(),
      task.domain().dimension()
    };
  }

  private boolean isOurs(Memory memory) {
    return memory.get(LINE_UP).filter(stored -> Arrays.equals(stored, lineUp())).isPresent();
  }

  private double[] normalised(double[] weights) {
    check(weights, "probabilities", 0);
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights)
        .map(each -> sum > 0 ? each / sum : 1.0 / weights.length)
        .toArray();
  }

  private void check(double[] values, String what, double least) {
    if (values.length != members.size()
        || !Arrays.stream(values).allMatch(value -> Double.isFinite(value) && value >= least)) {
      throw new IllegalStateException(
          "the portfolio %s gave the %s %s for its %d members"
              .formatted(portfolio.name(), what, Arrays.toString(values), members.size()));
    }
  }

  private static int draw(double[] chances, long seed) {
    double left = new SplittableRandom(Seeds.derive(seed, "member")).nextDouble();
    int drawn = 0;
    for (int k = 0; k < chances.length && left >= 0; k++) {
      if (chances[k] > 0) {
        drawn = k;
        left -= chances[k];
      }
    }
    return drawn;
  }
}
