package dev.dowser.core.suggest;

import dev.dowser.core.collection.Lazy;
import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.prior.ScoreMap;
import dev.dowser.core.prior.WidenedPrior;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Chooses points without a model: the initial design, and maximin points when a strategy proposes
 * none.
 */
final class SpaceFiller {
  // Comparing more designs separates the points better, at a cost quadratic in their number.
  private static final int DESIGNS_COMPARED = 16;
  private static final int LARGEST_COMPARED = 200;
  // More candidates find a wider gap, and each costs a pass over the trials.
  private static final int CANDIDATES = 256;
  // The farthest of many draws lies in a tail, so every other point is picked from only a few.
  private static final int PRIOR_CANDIDATES = 4;
  private static final double SAME_POINT = 1e-24;

  private final Task task;
  private final Domain domain;
  private final Lazy<ScoreMap> coordinates;
  private final Lazy<Points> design;

  SpaceFiller(Task task, int initial) {
    this.task = task;
    domain = task.domain();
    coordinates = new Lazy<>(() -> GoalDefinition.of(task).coordinates(domain));
    design = new Lazy<>(() -> bestSeparated(initial));
  }

  /**
   * A row of the best separated of a few Latin hypercubes, or of even samples under constraints.
   */
  double[] initialPoint(int index) {
    return design.get().row(index);
  }

  /**
   * A valid point far from those taken, and among the more feasible if it can be; one of them again
   * only if the study is noisy.
   */
  Optional<double[]> farFrom(List<double[]> taken, Feasibility feasibility, int step) {
    long seed = Seeds.derive(task.seed(), "fill", step);
    Points candidates =
        GoalDefinition.of(task)
            .spaceFilling(domain, CANDIDATES, seed)
            .orElseGet(() -> candidates(step, seed));
    return farthest(likelier(candidates, feasibility), taken)
        .or(() -> farthest(candidates, taken))
        .or(() -> firstUntried(taken))
        .or(() -> task.isNoisy() ? Optional.of(leastTried(candidates, taken)) : Optional.empty());
  }

  private Points candidates(int step, long seed) {
    if (!coversPrior()) {
      return domain.spread(CANDIDATES, seed);
    }
    return step % 2 == 0
        ? WidenedPrior.design(domain, CANDIDATES, seed)
        : domain.samplePrior(PRIOR_CANDIDATES, seed);
  }

  private boolean coversPrior() {
    return GoalDefinition.of(task).integratesOverPrior() && !domain.prior().isUniform();
  }

  private static Points likelier(Points candidates, Feasibility feasibility) {
    double[] logs = feasibility.logProbabilities(candidates);
    double least = Arrays.stream(logs).max().orElseThrow() - 1;
    return candidates.select(
        IntStream.range(0, logs.length).filter(i -> logs[i] >= least).toArray());
  }

  private Points bestSeparated(int size) {
    boolean byPrior = GoalDefinition.of(task).startsFromPrior();
    return IntStream.range(0, size > LARGEST_COMPARED ? 1 : DESIGNS_COMPARED)
        .mapToObj(i -> Seeds.derive(task.seed(), "initial", i))
        .map(seed -> design(size, seed, byPrior))
        .max(Comparator.comparingDouble(this::separation))
        .orElseThrow();
  }

  private Points design(int size, long seed, boolean byPrior) {
    Optional<Points> own = GoalDefinition.of(task).spaceFilling(domain, size, seed);
    if (own.isPresent()) {
      return own.get();
    }
    if (coversPrior()) {
      return WidenedPrior.design(domain, size, seed);
    }
    if (domain.isConstrained()) {
      return byPrior ? domain.samplePrior(size, seed) : domain.spread(size, seed);
    }
    Points even = Designs.latinHypercube(size, domain.dimension(), seed);
    return byPrior ? domain.prior().fromUniform(even) : even;
  }

  private Optional<double[]> farthest(Points candidates, List<double[]> taken) {
    double[] farthest = null;
    double widest = SAME_POINT;
    List<double[]> mapped = taken.stream().map(coordinates.get()::at).toList();
    for (double[] candidate : candidates.rows()) {
      double gap = squaredGap(coordinates.get().at(candidate), mapped, widest);
      if (gap > widest) {
        widest = gap;
        farthest = candidate;
      }
    }
    return Optional.ofNullable(farthest);
  }

  // Every candidate was taken, so the space is not much larger than what has been tried.
  private Optional<double[]> firstUntried(List<double[]> taken) {
    Set<String> tried = new HashSet<>();
    taken.forEach(x -> tried.add(Arrays.toString(x)));
    return domain.enumerate(4 * taken.size() + CANDIDATES).stream()
        .flatMap(all -> all.rows().stream())
        .filter(x -> !tried.contains(Arrays.toString(x)))
        .findFirst();
  }

  private static double[] leastTried(Points candidates, List<double[]> taken) {
    return candidates.rows().stream()
        .min(Comparator.comparingLong(x -> taken.stream().filter(t -> Arrays.equals(t, x)).count()))
        .orElseThrow();
  }

  private double separation(Points points) {
    List<double[]> rows = coordinates.get().at(points).rows();
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i < rows.size(); i++) {
      least = Math.min(least, squaredGap(rows.get(i), rows.subList(0, i), 0));
    }
    return least;
  }

  // Stops as soon as the gap is known to be at most tooSmall.
  private double squaredGap(double[] x, List<double[]> others, double tooSmall) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < others.size() && least > tooSmall; i++) {
      least = Math.min(least, domain.squaredDistance(x, others.get(i)));
    }
    return least;
  }
}
