package dev.dowser.core;

import dev.dowser.core.axis.Interval;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.prior.Beta;
import dev.dowser.core.prior.Gumbel;
import dev.dowser.core.prior.Lognormal;
import dev.dowser.core.prior.Marginal;
import dev.dowser.core.prior.Normal;
import dev.dowser.core.prior.Triangular;
import dev.dowser.core.prior.Truncated;
import dev.dowser.core.prior.Weibull;
import java.util.function.Function;

/** How one parameter is distributed. It is cut to the parameter's bounds and renormalised. */
public final class Prior {
  private static final Prior UNIFORM = new Prior("uniform", interval -> Marginal.UNIT);

  private final String description;
  private final Function<Interval, Marginal> onUnitInterval;

  private Prior(String description, Function<Interval, Marginal> onUnitInterval) {
    this.description = description;
    this.onUnitInterval = onUnitInterval;
  }

  /** Even over the parameter's range; on a log scale, even in the logarithm. The default. */
  public static Prior uniform() {
    return UNIFORM;
  }

  /** Normal, with this mean and standard deviation. */
  public static Prior normal(double mean, double sd) {
    return truncating(
        "normal(" + mean + ", " + sd + ")", new Normal(finite("mean", mean), positive("sd", sd)));
  }

  /** The natural logarithm is normal, with mean {@code mu} and standard deviation {@code sigma}. */
  public static Prior lognormal(double mu, double sigma) {
    return truncating(
        "lognormal(" + mu + ", " + sigma + ")",
        new Lognormal(new Normal(finite("mu", mu), positive("sigma", sigma))));
  }

  /** Weibull: a value exceeds x ≥ 0 with probability exp(-(x / lambda)^shape). */
  public static Prior weibull(double shape, double lambda) {
    return truncating(
        "weibull(" + shape + ", " + lambda + ")",
        new Weibull(positive("shape", shape), positive("lambda", lambda)));
  }

  /** Gumbel, for maxima: a value is below x with probability exp(-exp(-(x - mu) / beta)). */
  public static Prior gumbel(double mu, double beta) {
    return truncating(
        "gumbel(" + mu + ", " + beta + ")", new Gumbel(finite("mu", mu), positive("beta", beta)));
  }

  /** Beta, stretched from the parameter's lower bound to its upper one. */
  public static Prior beta(double alpha, double beta) {
    positive("alpha", alpha);
    positive("beta", beta);
    return new Prior(
        "beta(" + alpha + ", " + beta + ")",
        range -> new Truncated(new Beta(alpha, beta, range.low(), range.high()), range));
  }

  /** Triangular: most likely at {@code mode}, and falling to 0 at the parameter's bounds. */
  public static Prior triangular(double mode) {
    finite("mode", mode);
    return new Prior(
        "triangular(" + mode + ")",
        range -> {
          if (mode < range.low() || mode > range.high()) {
            throw new InvalidInputException("mode", "must lie between low and high");
          }
          return new Truncated(new Triangular(range.low(), mode, range.high()), range);
        });
  }

  Marginal over(Interval interval) {
    return onUnitInterval.apply(interval);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Prior prior && description.equals(prior.description);
  }

  @Override
  public int hashCode() {
    return description.hashCode();
  }

  @Override
  public String toString() {
    return description;
  }

  private static Prior truncating(String description, Marginal whole) {
    return new Prior(description, interval -> new Truncated(whole, interval));
  }

  private static double finite(String key, double value) {
    return InvalidInputException.under(key, () -> OptionType.number().read(value));
  }

  private static double positive(String key, double value) {
    return InvalidInputException.under(key, () -> OptionType.positive().read(value));
  }
}
