package dev.dowser.gp.local;

import dev.dowser.core.local.LocalSurrogate;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.NoModelException;
import dev.dowser.core.model.Observations;
import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import dev.dowser.gp.LinearAlgebra;
import dev.dowser.gp.algebra.Algebras;
import dev.dowser.gp.training.Hyperprior;
import dev.dowser.gp.warp.PowerWarp;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Trains the local process: a full quadratic plus a Matérn residual, of a power of the output. The
 * evidence sets the size of each part, the power, and the weight of every direction.
 */
public final class LocalFitter {
  private static final String THETA = "theta";
  private static final String WARM_FITS = "warm-fits";

  // A warm start stays in its local minimum. Starting afresh more often leaves it sooner, and costs
  // a descent.
  private static final int MOST_WARM_FITS = 3;

  // Of one descent. More converge further, and each factors the covariances.
  private static final int EVALUATIONS = 30;
  private static final double TOLERANCE = 2e-4;

  private final LocalHyperparameters hyperparameters;
  private final LocalLoss loss;
  private double[] best;
  private double lowest = Double.POSITIVE_INFINITY;

  private LocalFitter(LocalHyperparameters hyperparameters, LocalLoss loss) {
    this.hyperparameters = hyperparameters;
    this.loss = loss;
    best = hyperparameters.start();
  }

  /** As {@link LocalSurrogate#fitLocally}. */
  public static Model fit(Task task, Observations cloud, double[][] frame, Memory previous) {
    LocalFeatures features = new LocalFeatures(task.domain(), cloud.points(), frame);
    LocalHyperparameters hyperparameters = new LocalHyperparameters(features);
    PowerWarp warp = new PowerWarp(cloud);
    LinearAlgebra algebra = Algebras.forSize(cloud.size(), task);
    LocalLoss loss = new LocalLoss(hyperparameters, features.at(cloud.points()), warp, algebra);
    Optional<double[]> warm = previous.get(THETA).flatMap(hyperparameters::resumed);
    double warmFits = previous.get(WARM_FITS).map(count -> count[0]).orElse(0.0);
    boolean afresh = warm.isEmpty() || warmFits >= MOST_WARM_FITS;
    double[] theta = new LocalFitter(hyperparameters, loss).train(warm, afresh);
    Memory memory =
        Memory.EMPTY
            .with(THETA, hyperparameters.lasting(theta))
            .with(WARM_FITS, afresh ? 0 : warmFits + 1);
    Observations warped = warp.observations(theta[LocalHyperparameters.POWER], loss.shift(theta));
    return new LocalPosterior(features, loss.contrasts(theta), warped, memory, algebra);
  }

  private double[] train(Optional<double[]> warm, boolean afresh) {
    warm.ifPresent(this::descend);
    if (afresh) {
      descend(hyperparameters.start());
    }
    // A bowl, and the square of a cone, are narrow optima that a descent from elsewhere misses.
    for (double[] start :
        List.of(hyperparameters.polynomialStart(1, -25), hyperparameters.polynomialStart(2, -6))) {
      if (loss.value(start, new double[start.length]) < lowest) {
        descend(start);
      }
    }
    if (lowest == Double.POSITIVE_INFINITY) {
      throw new NoModelException("the results nearest the best support no model");
    }
    return best;
  }

  private void descend(double[] start) {
    List<Hyperprior> priors = hyperparameters.priors();
    BoundedQuasiNewton.Minimum minimum =
        BoundedQuasiNewton.within(
                inUnits(i -> priors.get(i).low()), inUnits(i -> priors.get(i).high()))
            .firstStep(0.7)
            .evaluations(EVALUATIONS)
            .tolerance(TOLERANCE)
            .minimize(
                (steps, gradient) -> {
                  double value = loss.value(timesUnits(steps), gradient);
                  System.arraycopy(timesUnits(gradient), 0, gradient, 0, gradient.length);
                  return value;
                },
                inUnits(i -> start[i]));
    if (minimum.value() < lowest) {
      lowest = minimum.value();
      best = timesUnits(minimum.point());
    }
  }

  private double[] inUnits(IntToDoubleFunction numbers) {
    double[] steps = new double[best.length];
    Arrays.setAll(steps, i -> numbers.applyAsDouble(i) / hyperparameters.unit(i));
    return steps;
  }

  private double[] timesUnits(double[] numbers) {
    double[] products = new double[numbers.length];
    Arrays.setAll(products, i -> numbers[i] * hyperparameters.unit(i));
    return products;
  }
}
