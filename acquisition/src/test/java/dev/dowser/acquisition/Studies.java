package dev.dowser.acquisition;

import dev.dowser.core.EarlierResult;
import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Spaces, results and measures that the tests of the search share. */
final class Studies {
  private Studies() {}

  /** The parameters x0, x1 and so on, each from 0 to 1. */
  static Space.Builder cube(int dimension) {
    Space.Builder builder = Space.builder();
    IntStream.range(0, dimension).forEach(i -> builder.real("x" + i, 0, 1));
    return builder;
  }

  /** The squared distance from the point whose coordinates are all 0.3. */
  static double bowl(Point point) {
    return Arrays.stream(point.reals()).map(x -> (x - 0.3) * (x - 0.3)).sum();
  }

  static List<EarlierResult> results(Space space, int count, ToDoubleFunction<Point> function) {
    return space.domain().spread(count, 1).rows().stream()
        .map(space::decode)
        .map(point -> new EarlierResult(point, Outcome.of(function.applyAsDouble(point))))
        .toList();
  }

  /** The least distance in the unit cube between two of the trials. */
  static double separation(Space space, List<Trial> trials) {
    List<double[]> places = trials.stream().map(trial -> space.encode(trial.point())).toList();
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < places.size(); i++) {
      for (int j = 0; j < i; j++) {
        least = Math.min(least, space.domain().squaredDistance(places.get(i), places.get(j)));
      }
    }
    return Math.sqrt(least);
  }
}
