package dev.dowser.acquisition.subspace;

import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import java.util.List;

/**
 * f(x) ≈ g(Wᵀx) (Constantine 2015), where W spans the gradients that {@link SubspaceSampling}
 * measured and g is the surrogate {@code gp}. Until there is a gradient, g sees every input.
 */
public final class SubspaceSurrogate implements Surrogate {
  @Override
  public String name() {
    return Subspace.NAME;
  }

  @Override
  public String summary() {
    return "A Gaussian process on the directions that the strategy of this name has found";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Subspace.DIRECTIONS);
  }

  @Override
  public Fitter configure(Options options, Task task) {
    Subspace.requireSlopes(task.domain());
    int directions = options.get(Subspace.DIRECTIONS);
    Fitter inner = task.plugins().named(Surrogate.class, "gp").configure(Options.NONE, task);
    return (all, previous, seed) -> {
      Stencils stencils = new Stencils(all.points().rows(), all.values());
      if (stencils.gradients().isEmpty()) {
        return inner.fit(all, previous, seed);
      }
      Subspace subspace = Subspace.of(stencils.gradients(), directions);
      Observations kept = all.select(stencils.distinct());
      Model reduced =
          inner.fit(
              Observations.of(subspace.project(kept.points()), kept.outputs(), kept.scale()),
              Memory.EMPTY,
              seed);
      return new Ridge(all.rescaled(reduced.observations().scale()), subspace, reduced);
    };
  }

  private record Ridge(Observations observations, Subspace subspace, Model reduced)
      implements Model {
    @Override
    public Predictions predict(Points points) {
      return reduced.predict(subspace.project(points));
    }

    @Override
    public double[] means(Points points) {
      return reduced.means(subspace.project(points));
    }

    @Override
    public double noiseVariance(double[] x) {
      return reduced.noiseVariance(subspace.project(Points.of(x)).row(0));
    }
  }
}
