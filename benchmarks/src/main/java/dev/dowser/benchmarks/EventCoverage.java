package dev.dowser.benchmarks;

import dev.dowser.analysis.Diagnostics;
import dev.dowser.analysis.EventProbability;
import dev.dowser.core.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How often an event's 95% interval holds the truth, and when there is a warning, on hard cases.
 */
public final class EventCoverage {
  private static final double GOOD_ERROR = 0.25;

  private record Result(double error, double halfWidth, boolean holds, boolean warns) {
    boolean isGood() {
      return error <= GOOD_ERROR;
    }
  }

  private EventCoverage() {}

  /** Takes the first seed, the number of seeds, and names of limit states; by default all. */
  public static void main(String[] args) {
    int first = args.length > 0 ? Integer.parseInt(args[0]) : 1;
    int count = args.length > 1 ? Integer.parseInt(args[1]) : 5;
    List<String> names = Arrays.stream(args).skip(2).toList();
    List<Result> all = new ArrayList<>();
    System.out.println(
        "| Limit state | Inputs | Runs | Median error | Worst error | Median interval | Holds | Warns |");
    for (HardLimitState state : HardLimitState.all()) {
      if (names.isEmpty() || names.contains(state.name())) {
        List<Result> results =
            IntStream.range(first, first + count).mapToObj(seed -> run(state, seed)).toList();
        all.addAll(results);
        System.out.printf(
            Locale.ROOT,
            "| %s | %d | %d | %.1f%% | %.1f%% | ±%.1f%% | %d | %d |%n",
            state.name(),
            state.space().varying().size(),
            state.budget(),
            100 * median(results, Result::error),
            100 * results.stream().mapToDouble(Result::error).max().orElseThrow(),
            100 * median(results, Result::halfWidth),
            count(results, Result::holds),
            count(results, Result::warns));
      }
    }
    System.out.printf(
        "Of %d intervals, %d held. Of %d answers within 25%%, %d warned. Of %d others whose interval missed, %d warned.%n",
        all.size(),
        count(all, Result::holds),
        count(all, Result::isGood),
        count(all, each -> each.isGood() && each.warns),
        count(all, each -> !each.isGood() && !each.holds),
        count(all, each -> !each.isGood() && !each.holds && each.warns));
  }

  private static Result run(HardLimitState state, int seed) {
    Study study = state.study(seed);
    study.run(state.budget(), point -> state.margin().applyAsDouble(point.reals()));
    EventProbability answer = EventProbability.of(study);
    double truth = state.probability();
    return new Result(
        Math.abs(answer.probability() / truth - 1),
        (answer.high() - answer.low()) / 2 / truth,
        answer.low() <= truth && truth <= answer.high(),
        !Diagnostics.of(study).warnings().isEmpty());
  }

  private static long count(List<Result> results, Predicate<Result> test) {
    return results.stream().filter(test).count();
  }

  private static double median(List<Result> results, ToDoubleFunction<Result> figure) {
    double[] sorted = results.stream().mapToDouble(figure).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
