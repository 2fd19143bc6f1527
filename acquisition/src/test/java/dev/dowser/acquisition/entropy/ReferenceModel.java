package dev.dowser.acquisition.entropy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dowser.acquisition.Score;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** The model of the reference values, in their own units. */
public final class ReferenceModel {
  public static final JsonNode REFERENCE = read();
  public static final Task TASK =
      Study.minimize(Space.builder().real("a", 0, 1).real("b", 0, 1).build())
          .threads(1)
          .build()
          .task();
  public static final Model MODEL = fit();

  private ReferenceModel() {}

  public static double[] vector(String path) {
    return new ObjectMapper().convertValue(REFERENCE.at(path), double[].class);
  }

  public static Points points(String path) {
    return Points.of(new ObjectMapper().convertValue(REFERENCE.at(path), double[][].class));
  }

  /** Checks the smooth form of a score against its bulk form, and differences of that. */
  public static void checkGradient(Score score, double... x) {
    double[] gradient = new double[x.length];
    double value = score.smooth().orElseThrow().value(x, gradient);
    assertThat(value).isNotZero().isCloseTo(score.at(Points.of(x))[0], within(1e-9));
    for (int axis = 0; axis < x.length; axis++) {
      double[] above = x.clone();
      double[] below = x.clone();
      above[axis] += 1e-5;
      below[axis] -= 1e-5;
      double[] ends = score.at(Points.of(above, below));
      double slope = (ends[0] - ends[1]) / 2e-5;
      assertThat(gradient[axis]).isCloseTo(slope, within(1e-8 + 1e-4 * Math.abs(slope)));
    }
  }

  private static Model fit() {
    Surrogate gp = TASK.plugins().named(Surrogate.class, "gp");
    Map<String, ?> pinned =
        Map.of(
            "kernel",
            "rbf",
            "length-scales",
            List.of(0.25, 0.4),
            "signal-variance",
            0.8,
            "noise-variance",
            0.01);
    return gp.configure(Options.of(gp.options(), pinned), TASK)
        .fit(
            Observations.of(points("/x"), vector("/y"), OutputScale.linear(0, 1)), Memory.EMPTY, 0);
  }

  private static JsonNode read() {
    try (InputStream stream = ReferenceModel.class.getResourceAsStream("/acquisitions.json")) {
      return new ObjectMapper().readTree(stream);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
