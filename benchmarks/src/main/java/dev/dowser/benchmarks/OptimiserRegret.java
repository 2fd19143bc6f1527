package dev.dowser.benchmarks;

import dev.dowser.analysis.Optimum;
import dev.dowser.benchmarks.RotatedFunction.Shape;
import dev.dowser.core.Problem;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Prints the median regret of the default optimiser and of COBYQA, on the same instances. */
public final class OptimiserRegret {
  private static final double BOUND = RotatedFunction.BOUND;

  private record Case(
      String name, int dimension, int budget, double noiseSd, IntFunction<Instance> instances) {}

  private record Instance(ToDoubleFunction<double[]> function, double minimum) {
    double regret(double[] x) {
      return function.applyAsDouble(x) - minimum;
    }
  }

  private static final List<Case> CASES =
      List.of(
          rotated(Shape.ELLIPSOID, 10, 150, false),
          rotated(Shape.CIGAR, 5, 100, false),
          rotated(Shape.SHARP_RIDGE, 5, 100, false),
          rotated(Shape.RASTRIGIN, 10, 120, false),
          noisy("branin", 60, 5),
          noisy("hartmann6", 100, 0.1),
          rotated(Shape.ELLIPSOID, 10, 150, true),
          rotated(Shape.CIGAR, 5, 100, true),
          rotated(Shape.ROSENBROCK, 5, 100, false),
          rotated(Shape.DIFFERENT_POWERS, 40, 150, false),
          rotated(Shape.ZAKHAROV, 5, 100, false),
          rotated(Shape.DIXON_PRICE, 5, 100, false),
          rotated(Shape.STEP_ELLIPSOID, 5, 100, false),
          rotated(Shape.GRIEWANK_ROSENBROCK, 5, 100, false),
          rotated(Shape.WEIERSTRASS, 5, 100, false));

  private OptimiserRegret() {}

  public static void main(String[] args) throws IOException {
    int first = args.length > 0 ? Integer.parseInt(args[0]) : 101;
    int[] seeds =
        IntStream.range(first, first + (args.length > 1 ? Integer.parseInt(args[1]) : 20))
            .toArray();
    System.out.println("| Function | Inputs | Runs | Dowser | COBYQA |");
    try (Cobyqa peer = new Cobyqa("python3")) {
      for (Case each : CASES) {
        double[] ours = new double[seeds.length];
        double[] theirs = new double[seeds.length];
        for (int i = 0; i < seeds.length; i++) {
          Instance instance = each.instances().apply(seeds[i]);
          ours[i] = instance.regret(minimize(each, observed(each, instance, seeds[i]), seeds[i]));
          theirs[i] =
              instance.regret(
                  peer.minimize(
                      observed(each, instance, seeds[i]),
                      each.dimension(),
                      BOUND,
                      each.budget(),
                      seeds[i]));
        }
        System.out.printf(
            Locale.ROOT,
            "| %s | %d | %d | %.2g | %.2g |%n",
            each.name(),
            each.dimension(),
            each.budget(),
            new Median().evaluate(ours),
            new Median().evaluate(theirs));
      }
    }
  }

  private static double[] minimize(Case each, ToDoubleFunction<double[]> function, int seed) {
    Space.Builder space = Space.builder();
    IntStream.range(0, each.dimension()).forEach(i -> space.real("x" + i, -BOUND, BOUND));
    boolean isNoisy = each.noiseSd() > 0;
    Study study =
        Study.minimize(space.build())
            .noisy(isNoisy)
            .seed(seed)
            .plugins(Workload.PLUGINS)
            .threads(1)
            .notes(note -> {})
            .build();
    study.run(each.budget(), point -> function.applyAsDouble(point.reals()));
    return (isNoisy ? Optimum.of(study).point() : study.best().orElseThrow().point()).reals();
  }

  private static ToDoubleFunction<double[]> observed(Case each, Instance instance, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return x -> instance.function().applyAsDouble(x) + each.noiseSd() * random.nextGaussian();
  }

  private static Case rotated(Shape shape, int dimension, int budget, boolean isIrregular) {
    String name =
        shape.name().toLowerCase(Locale.ROOT).replace('_', ' ')
            + (isIrregular ? ", irregular" : "");
    return new Case(
        name,
        dimension,
        budget,
        0,
        seed -> {
          RotatedFunction function = new RotatedFunction(shape, dimension, isIrregular, seed);
          return new Instance(function, function.minimum());
        });
  }

  private static Case noisy(String name, int budget, double sd) {
    Problem problem = Workload.PLUGINS.named(Problem.class, name);
    Space space = problem.space();
    Instance instance =
        new Instance(
            x ->
                problem.value(
                    space.decode(Arrays.stream(x).map(each -> (each / BOUND + 1) / 2).toArray())),
            problem.optimum().orElseThrow());
    return new Case(
        name + ", noise of sd " + sd, space.varying().size(), budget, sd, seed -> instance);
  }
}
