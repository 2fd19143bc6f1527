package dev.dowser.benchmarks;

import dev.dowser.core.Outcome;
import dev.dowser.core.Parameter;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * What stating the order of choices, and the conditions of parameters, gains over leaving it out.
 */
public final class StructuredSpaces {
  private static final int LIST_SIZE = 48;
  private static final int LIST_BUDGET = 20;
  private static final int BRANCH_BUDGET = 40;
  private static final List<String> BRANCHES = List.of("a", "b", "c");
  private static final int PER_BRANCH = 2;
  // How far the minimum of each branch lies above that of the next better one.
  private static final double BRANCH_GAP = 0.1;

  private StructuredSpaces() {}

  /** Takes the first seed and the number of seeds. Each seed draws its own problem. */
  public static void main(String[] args) {
    int first = args.length > 0 ? Integer.parseInt(args[0]) : 101;
    int count = args.length > 1 ? Integer.parseInt(args[1]) : 20;
    for (boolean ordered : List.of(true, false)) {
      int[] runs =
          IntStream.range(first, first + count)
              .map(seed -> runsToBestPair(seed, ordered))
              .sorted()
              .toArray();
      System.out.printf(
          "Two lists, %s: the best pair in %d of %d, after %s runs%n",
          ordered ? "ordered" : "unordered",
          Arrays.stream(runs).filter(each -> each <= LIST_BUDGET).count(),
          count,
          Arrays.toString(Arrays.stream(runs).filter(each -> each <= LIST_BUDGET).toArray()));
    }
    double[] stated =
        IntStream.range(first, first + count)
            .mapToDouble(seed -> branchRegret(seed, true))
            .toArray();
    double[] leftOut =
        IntStream.range(first, first + count)
            .mapToDouble(seed -> branchRegret(seed, false))
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "Three branches: median regret %.2g with conditions and %.2g without; lower with them in %d of %d%n"
            + "  In the best branch's basin: %d with conditions and %d without%n",
        median(stated),
        median(leftOut),
        IntStream.range(0, count).filter(i -> stated[i] < leftOut[i]).count(),
        count,
        Arrays.stream(stated).filter(regret -> regret < BRANCH_GAP).count(),
        Arrays.stream(leftOut).filter(regret -> regret < BRANCH_GAP).count());
  }

  // A tilted bowl in the logarithms of two series like a resistor's, rounded to three digits.
  private static int runsToBestPair(int seed, boolean ordered) {
    List<Long> series =
        IntStream.range(0, LIST_SIZE)
            .mapToObj(i -> Math.round(100 * Math.pow(10, (double) i / LIST_SIZE)))
            .toList();
    SplittableRandom random = new SplittableRandom(seed);
    double[] centre = random.doubles(2, 2.1, 2.9).toArray();
    double stretch = random.nextDouble(1, 4);
    double tilt = random.nextDouble(-1, 1);
    DoubleBinaryOperator bowl =
        (r, s) -> {
          double u = Math.log10(r) - centre[0];
          double v = Math.log10(s) - centre[1];
          return u * u + stretch * v * v + tilt * u * v;
        };
    double least =
        series.stream()
            .flatMapToDouble(
                r ->
                    series.stream()
                        .mapToDouble(s -> bowl.applyAsDouble(r.doubleValue(), s.doubleValue())))
            .min()
            .orElseThrow();
    Space.Builder space = Space.builder();
    for (String name : List.of("r", "s")) {
      space.add(ordered ? Parameter.ordered(name, series) : Parameter.choice(name, series));
    }
    Study study = study(space.build(), seed);
    study.run(
        RunPlan.budget(LIST_BUDGET).target(least),
        run -> Outcome.of(bowl.applyAsDouble(run.point().real("r"), run.point().real("s"))));
    Trial best = study.best().orElseThrow();
    return best.value() == least ? best.number() : Integer.MAX_VALUE;
  }

  // One shared parameter, and a bowl in each branch over that and the branch's own parameters.
  private static double branchRegret(int seed, boolean stated) {
    SplittableRandom random = new SplittableRandom(seed);
    int lowest = random.nextInt(BRANCHES.size());
    Map<String, double[]> centres = new HashMap<>();
    Space.Builder space = Space.builder().add(Parameter.choice("kind", BRANCHES)).real("x", 0, 1);
    for (String branch : BRANCHES) {
      centres.put(branch, random.doubles(PER_BRANCH + 1, 0.1, 0.9).toArray());
      for (int i = 1; i <= PER_BRANCH; i++) {
        space.real(branch + i, 0, 1);
        if (stated) {
          space.when("kind == '" + branch + "'");
        }
      }
    }
    Study study = study(space.build(), seed);
    study.run(
        BRANCH_BUDGET,
        point -> {
          String branch = point.choice("kind");
          double[] centre = Objects.requireNonNull(centres.get(branch));
          double sum =
              BRANCH_GAP * Math.floorMod(BRANCHES.indexOf(branch) - lowest, BRANCHES.size());
          for (int i = 0; i <= PER_BRANCH; i++) {
            sum += Math.pow(point.real(i == 0 ? "x" : branch + i) - centre[i], 2);
          }
          return sum;
        });
    return study.best().orElseThrow().value();
  }

  private static Study study(Space space, int seed) {
    return Study.minimize(space).seed(seed).threads(1).notes(note -> {}).build();
  }

  private static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
