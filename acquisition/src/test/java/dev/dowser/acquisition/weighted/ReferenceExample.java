package dev.dowser.acquisition.weighted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Score;
import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import dev.dowser.density.Gaussian;
import dev.dowser.density.GaussianMixture;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The example whose scores were worked out independently, by dense solves and quadrature. */
final class ReferenceExample {
  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final JsonNode JSON = read();

  static final Points AT = points("at");
  static final Task FLAT = task(Prior.uniform(), Prior.uniform());
  static final Task PEAKED = task(Prior.normal(0.45, 0.12), Prior.normal(0.5, 0.1));

  private ReferenceExample() {}

  static double[] row(String name) {
    return MAPPER.convertValue(JSON.get(name), double[].class);
  }

  static Observations observations() {
    return Observations.of(points("x"), row("y"), OutputScale.linear(0, 1));
  }

  static Model model(String kernel) {
    return fit(
        Map.of(
            "kernel",
            kernel,
            "length-scales",
            List.of(0.25, 0.4),
            "signal-variance",
            0.8,
            "noise-variance",
            0.01),
        observations());
  }

  static Model fit(Map<String, ?> options, Observations observations) {
    Surrogate gp = FLAT.plugins().named(Surrogate.class, "gp");
    return gp.configure(Options.of(gp.options(), options), FLAT).fit(observations, Memory.EMPTY, 0);
  }

  static GaussianMixture mixture() {
    JsonNode node = JSON.get("mixture");
    return new GaussianMixture(
        IntStream.range(0, 2)
            .mapToObj(
                k ->
                    new GaussianMixture.Component(
                        node.get("weights").get(k).asDouble(),
                        new Gaussian(
                            MAPPER.convertValue(node.get("means").get(k), double[].class),
                            MAPPER.convertValue(node.get("covariances").get(k), double[][].class))))
            .toList());
  }

  static Score score(String rule, Map<String, ?> options, Task task, Model model) {
    Acquisition acquisition = task.plugins().named(Acquisition.class, rule);
    return acquisition
        .configure(Options.of(acquisition.options(), options), task)
        .prepare(Situation.of(() -> model, 1));
  }

  static void assertNear(double[] found, double[] expected, double shareOfLargest) {
    double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertThat(found).containsExactly(expected, within(shareOfLargest * largest));
  }

  static void assertSmooth(Score score) {
    SmoothFunction smooth = score.smooth().orElseThrow();
    double[] values = new double[AT.size()];
    for (int i = 0; i < values.length; i++) {
      double[] gradient = {Double.NaN, Double.NaN};
      values[i] = smooth.value(AT.row(i), gradient);
      double[] differences = new double[2];
      for (int axis = 0; axis < 2; axis++) {
        double[] ahead = AT.row(i);
        double[] behind = AT.row(i);
        ahead[axis] += 1e-6;
        behind[axis] -= 1e-6;
        double[] ends = score.at(Points.of(ahead, behind));
        differences[axis] = (ends[0] - ends[1]) / 2e-6;
      }
      assertNear(gradient, differences, 1e-4);
    }
    assertNear(values, score.at(AT), 1e-9);
  }

  private static Task task(Prior first, Prior second) {
    Space space = Space.builder().real("a", 0, 1, first).real("b", 0, 1, second).build();
    return Study.distribution(space).threads(1).notes(note -> {}).build().task();
  }

  private static Points points(String name) {
    return Points.of(MAPPER.convertValue(JSON.get(name), double[][].class));
  }

  private static JsonNode read() {
    try (InputStream stream = ReferenceExample.class.getResourceAsStream("/acquisitions.json")) {
      return MAPPER.readTree(stream);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
