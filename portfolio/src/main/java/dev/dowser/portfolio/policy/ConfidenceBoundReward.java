package dev.dowser.portfolio.policy;

import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.portfolio.Round;
import java.util.stream.IntStream;

/**
 * The confidence-bound reward κ σ - loss of each member's nominee, where σ is its standard
 * deviation as a share of the observed range, and -1 for a failed one. With κ = 0 it favours the
 * greediest member; above, it rewards uncertainty too (Zimmerman 2018, 6.2).
 */
record ConfidenceBoundReward(double kappa) {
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
