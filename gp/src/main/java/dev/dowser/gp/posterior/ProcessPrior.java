package dev.dowser.gp.posterior;

import dev.dowser.gp.kernel.Covariance;
import java.util.function.ToDoubleFunction;

/**
 * A Gaussian process prior, with its observation noise.
 *
 * @param noise the variance of the noise in an observation, by its place
 */
public record ProcessPrior(
    PriorMean mean, Covariance covariance, ToDoubleFunction<double[]> noise) {}
