package dev.dowser.gp.sparse;

import dev.dowser.core.coarse.Coarsening;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import dev.dowser.gp.algebra.Algebras;
import dev.dowser.gp.posterior.ProcessPosterior;
import java.util.Optional;

/** A process of many results, which also offers small sparse processes of the same prior. */
public final class CoarsenableModel implements Model, Coarsening {
  // The sizes of the sparse processes behind the copy's means and variances. Larger ones have fewer
  // proposals rejected. A mean costs in proportion to the size, and a variance to its square.
  private static final int SIZE_FOR_MEANS = 320;
  private static final int SIZE_FOR_VARIANCES = 80;

  // With fewer results the copy would save too little.
  private static final int FEWEST_RESULTS = 320;

  private final ProcessPosterior process;
  private final Task task;

  private CoarsenableModel(ProcessPosterior process, Task task) {
    this.process = process;
    this.task = task;
  }

  /** The process, with that offer if it pays. */
  public static Model of(ProcessPosterior process, Task task) {
    return process.observations().size() < FEWEST_RESULTS
        ? process
        : new CoarsenableModel(process, task);
  }

  @Override
  public Model coarse() {
    return new CoarseModel(sparse(SIZE_FOR_MEANS), sparse(SIZE_FOR_VARIANCES), task.workers());
  }

  @Override
  public Observations observations() {
    return process.observations();
  }

  @Override
  public Predictions predict(Points points) {
    return process.predict(points);
  }

  @Override
  public double[] means(Points points) {
    return process.means(points);
  }

  @Override
  public double noiseVariance(double[] x) {
    return process.noiseVariance(x);
  }

  @Override
  public Memory memory() {
    return process.memory();
  }

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    return Model.super.capability(type).or(() -> process.capability(type));
  }

  private SparsePosterior sparse(int size) {
    return SparsePosterior.of(
        process.prior(), observations(), size, Algebras.forSize(size, task), task.workers());
  }
}
