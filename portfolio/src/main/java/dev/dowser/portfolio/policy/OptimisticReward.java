package dev.dowser.portfolio.policy;

import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.portfolio.Round;
import java.util.stream.IntStream;

/**
 * The reward κ doubt - loss of each member's nominee, and -1 for a failed one. With κ = 0 it
 * favours the greediest member; above, it pays for uncertainty too (Zimmerman 2018, 6.2).
 */
record OptimisticReward(double kappa) {
  static final Option<Double> KAPPA =
      Option.of(
              "kappa",
              OptionType.between(0, 1e6),
              "how many standard deviations of a nominee's uncertainty are added to its reward")
          .orElse(0);

  double[] ofEachMember(Round round) {
    return IntStream.range(0, round.members())
        .mapToDouble(k -> round.nominee(k).map(n -> kappa * n.doubt() - n.loss()).orElse(-1.0))
        .toArray();
  }
}
