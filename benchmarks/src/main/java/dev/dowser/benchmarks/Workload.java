package dev.dowser.benchmarks;

import dev.dowser.core.EarlierResult;
import dev.dowser.core.Outcome;
import dev.dowser.core.Problem;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Plugins;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A problem with results at random points. */
record Workload(Problem problem, List<EarlierResult> results) {
  static final Plugins PLUGINS = Plugins.installed();

  static Workload of(Problem problem, int count, long seed) {
    Space space = problem.space();
    return new Workload(
        problem,
        randomPoints(count, space.domain().dimension(), seed).rows().stream()
            .map(space::decode)
            .map(point -> new EarlierResult(point, Outcome.of(problem.value(point))))
            .toList());
  }

  static Workload of(String problem, int count, long seed) {
    return of(PLUGINS.named(Problem.class, problem), count, seed);
  }

  static Points randomPoints(int count, int dimension, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Points.ofColumns(
        Stream.generate(() -> random.doubles(count).toArray())
            .limit(dimension)
            .toArray(double[][]::new));
  }

  /** A quiet study on one thread. */
  StudyBuilder settings() {
    return Study.minimize(problem.space()).plugins(PLUGINS).threads(1).notes(note -> {});
  }

  /** The study with these settings that holds the results, and has not been fitted. */
  Study load(StudyBuilder settings) {
    Study study = settings.build();
    study.add(results);
    return study;
  }
}
