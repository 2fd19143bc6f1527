package dev.dowser.benchmarks;

import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.task.Event;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/**
 * A limit state that is hard for a smooth model: the event is a margin below 0. Inputs are standard
 * normal unless stated. {@code t(x, k)} is x's component along the k-th cosine of the discrete
 * cosine transform, so these are independent, standard normal and oblique to every axis.
 *
 * @param probability from a closed form, or a single integral or convolution
 */
public record HardLimitState(
    String name, Space space, int budget, double probability, ToDoubleFunction<double[]> margin) {

  /** Five with kinks, four with jumps, five ridges, four with separate regions, two large. */
  public static List<HardLimitState> all() {
    return List.of(
        normal("series", 3, 1.18278e-3, x -> min(3.2 - t(x, 1), 3.4 - t(x, 2), 3.6 - t(x, 0))),
        normal("parallel", 4, 3.16305e-4, x -> Math.max(2 - t(x, 1), 2.2 - t(x, 2))),
        normal("diamond", 2, 8.13738e-4, x -> 5 - Math.abs(x[0]) - Math.abs(x[1])),
        normal("largest", 8, 1.27216e-3, x -> 3.6 - Arrays.stream(x).max().orElseThrow()),
        normal(
            "hinge",
            5,
            4.70507e-4,
            x -> 3 - 0.4 * t(x, 1) - 2 * Math.max(0, t(x, 1) - 2.5) - 0.3 * t(x, 2)),
        normal("step", 2, 1.18092e-3, x -> 3.5 - x[0] - (x[1] > 1 ? 1 : 0)),
        normal("snap", 3, 9.67603e-4, x -> 4 - t(x, 1) - (t(x, 1) > 3.1 ? 3 : 0)),
        normal("stairs", 4, 4.48282e-4, x -> 3.25 - Math.floor(2 * t(x, 1)) / 2 - 0.3 * t(x, 2)),
        normal("regime", 6, 9.16661e-4, x -> t(x, 2) > 0 ? 3 - t(x, 1) : 2 * (3.3 - t(x, 3))),
        normal("exponential", 10, 1.07800e-4, x -> Math.exp(0.6 * 3.7) - Math.exp(0.6 * t(x, 1))),
        normal("wavy", 6, 8.83431e-4, x -> 3.3 - t(x, 1) + 0.5 * Math.sin(3 * t(x, 2))),
        normal("parabola", 20, 6.67776e-4, x -> 3.5 - t(x, 1) - 0.15 * t(x, 2) * t(x, 2)),
        of(
            "product",
            space(12, i -> lognormal(0.1 + 0.02 * i)),
            4.57552e-5,
            x -> 20 - Arrays.stream(x).reduce(1, (a, b) -> a * b)),
        of(
            "waiting",
            space(20, i -> new Input(0, 40, Prior.weibull(1, 1))),
            5.12513e-4,
            x -> 38 - Arrays.stream(x).sum()),
        normal("two-sided", 5, 2.15599e-4, x -> 3.7 * 3.7 - t(x, 1) * t(x, 1)),
        normal("hyperbola", 2, 3.69804e-4, x -> 6 - x[0] * x[1]),
        of(
            "discs",
            space(2, i -> new Input(0, 1, Prior.uniform())),
            1.36659e-2,
            x ->
                min(disc(x, 0.2, 0.3, 0.05), disc(x, 0.75, 0.2, 0.035), disc(x, 0.6, 0.85, 0.025))),
        normal(
            "decoy",
            3,
            5.15080e-4,
            x -> Math.min(0.5 * (4 - x[0]), 3 * (3.3 + (x[1] - x[2]) / Math.sqrt(2)))),
        normal("plane", 50, 9.67603e-4, x -> 3.1 - t(x, 1)),
        of("loads", space(100, i -> lognormal(0.3)), 9.6829e-4, x -> 115 - Arrays.stream(x).sum()));
  }

  private record Input(double low, double high, Prior prior) {}

  private static HardLimitState of(
      String name, Space space, double probability, ToDoubleFunction<double[]> margin) {
    int inputs = space.varying().size();
    return new HardLimitState(
        name, space, inputs <= 10 ? 100 : inputs <= 20 ? 150 : 250, probability, margin);
  }

  /** A quiet study of this event on one thread, which has no trial yet. */
  Study study(int seed) {
    return Study.distribution(space)
        .event(Event.below(0))
        .seed(seed)
        .plugins(Workload.PLUGINS)
        .threads(1)
        .notes(note -> {})
        .build();
  }

  private static HardLimitState normal(
      String name, int inputs, double probability, ToDoubleFunction<double[]> margin) {
    return of(name, space(inputs, i -> new Input(-8, 8, Prior.normal(0, 1))), probability, margin);
  }

  private static Input lognormal(double sigma) {
    return new Input(Math.exp(-8 * sigma), Math.exp(8 * sigma), Prior.lognormal(0, sigma));
  }

  private static Space space(int inputs, IntFunction<Input> input) {
    Space.Builder builder = Space.builder();
    for (int i = 0; i < inputs; i++) {
      Input each = input.apply(i);
      builder.real("x" + (i + 1), each.low, each.high, each.prior);
    }
    return builder.build();
  }

  private static double t(double[] x, int k) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * Math.cos(Math.PI * (i + 0.5) * k / x.length);
    }
    return sum * Math.sqrt((k == 0 ? 1.0 : 2.0) / x.length);
  }

  private static double min(double a, double b, double c) {
    return Math.min(a, Math.min(b, c));
  }

  private static double disc(double[] x, double a, double b, double radius) {
    return Math.hypot(x[0] - a, x[1] - b) - radius;
  }
}
