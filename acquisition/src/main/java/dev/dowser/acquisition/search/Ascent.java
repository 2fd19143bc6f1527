package dev.dowser.acquisition.search;

import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.task.Domain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** One climb from a candidate. Every point that it stands on is valid, rounded and vacant. */
final class Ascent {
  private static final int EVALUATIONS = 120;
  private static final int DISCRETE_MOVES = 32;
  private static final int SLIDES_AFTER_MOVES = 3;
  private static final int BLIND_ROUNDS = 24;
  private static final int BLIND_TRIES = 16;
  private static final int LEVELS_TO_SLIDE_OVER = 16;

  private final Domain domain;
  private final Merit merit;
  private final Vacancy vacancy;
  private final SplittableRandom random;
  private double[] point;
  private double height;

  Ascent(Domain domain, Merit merit, Vacancy vacancy, double[] start, double height, long seed) {
    this.domain = domain;
    this.merit = merit;
    this.vacancy = vacancy;
    this.height = height;
    point = start;
    random = new SplittableRandom(seed);
  }

  double[] point() {
    return point;
  }

  double height() {
    return height;
  }

  Ascent climb() {
    IntPredicate fine = axis -> domain.levels(axis) > LEVELS_TO_SLIDE_OVER;
    IntPredicate continuous = axis -> domain.levels(axis) == 0;
    if (IntStream.range(0, point.length).anyMatch(fine)) {
      slide(fine.or(continuous));
    }
    slide(continuous);
    for (int i = 0; i < SLIDES_AFTER_MOVES && walk(); i++) {
      slide(continuous);
    }
    return this;
  }

  private void slide(IntPredicate free) {
    if (!Double.isFinite(height) || IntStream.range(0, point.length).noneMatch(free)) {
      return;
    }
    Optional<SmoothFunction> smooth = merit.smooth();
    if (smooth.isEmpty()) {
      grope();
      return;
    }
    SmoothFunction depth =
        (x, gradient) -> {
          double value = smooth.get().value(x, gradient);
          for (int axis = 0; axis < x.length; axis++) {
            gradient[axis] = free.test(axis) ? -gradient[axis] : 0;
          }
          return -value;
        };
    BoundedQuasiNewton search =
        BoundedQuasiNewton.inUnitCube(point.length)
            .evaluations(EVALUATIONS)
            .tolerance(merit.tolerance());
    vacancy.near(domain.descend(depth, point, search)).ifPresent(end -> moveToBest(Points.of(end)));
  }

  // Random steps, which shrink whenever none of them leads up.
  private void grope() {
    double scale = 0.05;
    for (int round = 0; round < BLIND_ROUNDS && scale > 1e-6; round++) {
      List<double[]> tries = new ArrayList<>();
      for (int i = 0; i < BLIND_TRIES; i++) {
        domain.nearest(Candidates.perturbed(domain, point, scale, random)).ifPresent(tries::add);
      }
      scale *= moveToBest(Points.of(point.length, tries)) ? 0.9 : 0.35;
    }
  }

  private boolean walk() {
    int moves = 0;
    while (moves < DISCRETE_MOVES && moveToBest(domain.neighbours(point))) {
      moves++;
    }
    return moves > 0;
  }

  private boolean moveToBest(Points options) {
    if (options.size() == 0) {
      return false;
    }
    double[] heights = merit.at(options);
    Optional<Integer> best =
        IntStream.range(0, heights.length)
            .filter(i -> heights[i] > height)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -heights[i]))
            .filter(i -> vacancy.admits(options.row(i)))
            .findFirst();
    best.ifPresent(
        i -> {
          point = options.row(i);
          height = heights[i];
        });
    return best.isPresent();
  }
}
