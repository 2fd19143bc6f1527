package dev.dowser.acquisition.entropy;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Score;
import dev.dowser.core.model.PathSampling;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.Optional;

/** Thompson sampling: runs each point with the chance that it is the optimum (Thompson 1933). */
public final class ThompsonSampling implements Acquisition {
  @Override
  public String name() {
    return "thompson";
  }

  @Override
  public String summary() {
    return "The optimum of one function drawn from the model";
  }

  @Override
  public Scorer configure(Options options, Task task) {
    return situation ->
        new NegatedPath(
            situation
                .model()
                .require(PathSampling.class, name())
                .samplePath(Seeds.derive(situation.seed(), "path")));
  }

  private record NegatedPath(PathSampling.Path path) implements Score {
    @Override
    public double[] at(Points candidates) {
      return Arrays.stream(path.values(candidates)).map(value -> -value).toArray();
    }

    @Override
    public Optional<SmoothFunction> smooth() {
      return Optional.of(path.negated());
    }
  }
}
