package dev.dowser.benchmarks;

import dev.dowser.analysis.Estimate;
import dev.dowser.analysis.RobustDesign;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * How good and how safe the recommendation under uncertainty is, and how often its intervals hold,
 * judged by the true functions. Each study is also judged at a quarter and at half of its budget.
 */
public final class DesignCoverage {
  // A chance over this many times its limit makes a design unsafe.
  private static final double UNSAFE = 1.2;

  // A chance under this share of its limit does not bear on the design, so its interval is not
  // counted.
  private static final double IDLE = 0.01;

  /**
   * One answer, judged.
   *
   * @param excess the true statistic over the optimum, less 1
   * @param ratio the highest true chance over its limit
   * @param holding for each interval that counts, whether it holds the truth
   */
  private record Verdict(double excess, double ratio, boolean isWarned, List<Boolean> holding) {}

  private DesignCoverage() {}

  /** Takes the first seed, the number of seeds, and perhaps the names of some problems. */
  public static void main(String[] args) {
    int first = args.length > 0 ? Integer.parseInt(args[0]) : 1;
    int count = args.length > 1 ? Integer.parseInt(args[1]) : 5;
    List<String> names = Arrays.stream(args).skip(2).toList();
    System.out.println(
        "| Problem | Runs | Safe and within 1% | Median excess cost | Worst | Highest chance over its limit | Intervals that hold | Warned | Unsafe and not warned |");
    for (DesignProblems.Case each : DesignProblems.all()) {
      if (names.isEmpty() || names.contains(each.name())) {
        Map<Integer, List<Verdict>> byBudget = new TreeMap<>();
        for (int seed = first; seed < first + count; seed++) {
          Study study =
              each.study()
                  .get()
                  .seed(seed)
                  .plugins(Workload.PLUGINS)
                  .threads(1)
                  .notes(note -> {})
                  .build();
          for (int budget = each.budget() / 4; budget <= each.budget(); budget *= 2) {
            study.run(RunPlan.budget(budget), each::simulate);
            byBudget
                .computeIfAbsent(budget, unused -> new ArrayList<>())
                .add(judge(each, RobustDesign.of(study)));
          }
        }
        byBudget.forEach((budget, verdicts) -> print(each.name(), budget, verdicts));
      }
    }
  }

  private static Verdict judge(DesignProblems.Case problem, RobustDesign answer) {
    double[] truth = problem.truth().apply(answer.point().reals());
    List<Estimate> chances = List.copyOf(answer.chances().values());
    List<Boolean> holding = new ArrayList<>();
    double ratio = 0;
    for (int i = 0; i < chances.size(); i++) {
      double limit = problem.limits().get(i);
      ratio = Math.max(ratio, truth[i + 1] / limit);
      if (Math.max(truth[i + 1], chances.get(i).high()) > IDLE * limit) {
        holding.add(holds(chances.get(i), truth[i + 1]));
      }
    }
    if (chances.isEmpty()) {
      holding.add(holds(answer.statistic(), truth[0]));
    }
    return new Verdict(
        truth[0] / problem.optimum() - 1,
        ratio,
        !answer.diagnostics().warnings().isEmpty(),
        holding);
  }

  private static boolean holds(Estimate estimate, double truth) {
    return estimate.low() <= truth && truth <= estimate.high();
  }

  private static void print(String name, int budget, List<Verdict> all) {
    double[] excesses = all.stream().mapToDouble(Verdict::excess).sorted().toArray();
    List<Boolean> holding = all.stream().flatMap(each -> each.holding.stream()).toList();
    System.out.printf(
        Locale.ROOT,
        "| `%s` | %d | %d | %.2f%% | %.2f%% | %.2f | %d of %d | %d | %d |%n",
        name,
        budget,
        all.stream().filter(each -> Math.abs(each.excess) <= 0.01 && each.ratio <= UNSAFE).count(),
        100 * excesses[excesses.length / 2],
        100 * excesses[excesses.length - 1],
        all.stream().mapToDouble(Verdict::ratio).max().orElseThrow(),
        Collections.frequency(holding, true),
        holding.size(),
        all.stream().filter(Verdict::isWarned).count(),
        all.stream().filter(each -> each.ratio > UNSAFE && !each.isWarned).count());
  }
}
