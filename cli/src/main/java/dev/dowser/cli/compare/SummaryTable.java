package dev.dowser.cli.compare;

import dev.dowser.cli.text.Figures;
import dev.dowser.problems.Measurement;
import dev.dowser.problems.Spread;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Each strategy's median and quartiles in a comparison, as a table for people. */
public final class SummaryTable {
  private static final int MOST_CHECKPOINTS = 5;
  private static final int DIGITS = 3;

  private SummaryTable() {}

  /**
   * The median and spread of each metric: at every checkpoint if they are few, or else at the end.
   */
  public static List<String> lines(List<Measurement> measurements) {
    List<Spread> spreads = Spread.of(measurements);
    List<Integer> checkpoints =
        spreads.stream().map(Spread::evaluations).distinct().sorted().toList();
    List<Integer> shown =
        checkpoints.size() <= MOST_CHECKPOINTS
            ? checkpoints
            : checkpoints.subList(checkpoints.size() - 1, checkpoints.size());
    int width = spreads.stream().mapToInt(spread -> spread.strategy().length()).max().orElse(0);
    String row = "  %-" + Math.max(width, "strategy".length()) + "s %10s  %-22s %10s %8s";
    Map<String, List<Spread>> byMetric =
        spreads.stream().collect(Collectors.groupingBy(Spread::metric));
    List<String> lines = new ArrayList<>();
    for (String metric : spreads.stream().map(Spread::metric).distinct().toList()) {
      for (int checkpoint : shown) {
        List<Spread> atCheckpoint =
            byMetric.getOrDefault(metric, List.of()).stream()
                .filter(s -> s.evaluations() == checkpoint)
                .toList();
        if (!atCheckpoint.isEmpty()) {
          lines.add(metric + " after " + Figures.count(checkpoint, "evaluation"));
          lines.add(row.formatted("strategy", "median", "quartiles", "mean", "repeats"));
        }
        for (Spread s : atCheckpoint) {
          lines.add(
              row.formatted(
                  s.strategy(),
                  Figures.of(s.median(), DIGITS),
                  Figures.range(s.lowerQuartile(), s.upperQuartile(), DIGITS),
                  Figures.of(s.mean(), DIGITS),
                  s.repeats()));
        }
      }
    }
    return lines;
  }
}
