package dev.dowser.cli.study;

import dev.dowser.core.Prior;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import java.util.List;
import java.util.function.Function;

/**
 * How a study file spells one kind of prior.
 *
 * @param name the value of {@code prior}
 * @param keys the further keys that it takes
 * @param reader makes it from the parameter's table
 */
record PriorKeys(String name, List<String> keys, Function<Table, Prior> reader) {
  static final List<PriorKeys> ALL =
      List.of(
          new PriorKeys("uniform", List.of(), keys -> Prior.uniform()),
          new PriorKeys(
              "normal",
              List.of("mean", "sd"),
              keys -> Prior.normal(keys.number("mean"), keys.number("sd"))),
          new PriorKeys("lognormal", List.of("mu", "sigma", "mean", "sd"), PriorKeys::lognormal),
          new PriorKeys(
              "weibull",
              List.of("shape", "lambda"),
              keys -> Prior.weibull(keys.number("shape"), keys.number("lambda"))),
          new PriorKeys(
              "gumbel",
              List.of("mu", "beta"),
              keys -> Prior.gumbel(keys.number("mu"), keys.number("beta"))),
          new PriorKeys(
              "beta",
              List.of("alpha", "beta"),
              keys -> Prior.beta(keys.number("alpha"), keys.number("beta"))),
          new PriorKeys(
              "triangular", List.of("mode"), keys -> Prior.triangular(keys.number("mode"))));

  /** The kind that a parameter's table names; uniform by default. */
  static PriorKeys of(Table parameter) {
    List<String> names = ALL.stream().map(PriorKeys::name).toList();
    OptionType<String> type = OptionType.oneOf(names.toArray(String[]::new));
    return ALL.get(parameter.find("prior", type).map(names::indexOf).orElse(0));
  }

  private static Prior lognormal(Table keys) {
    if (!keys.has("mean") && !keys.has("sd")) {
      return Prior.lognormal(keys.number("mu"), keys.number("sigma"));
    }
    if (keys.has("mu") || keys.has("sigma")) {
      throw new InvalidInputException(
          keys.has("mu") ? "mu" : "sigma",
          "describes the logarithm, and mean and sd the parameter itself; give one pair or the other");
    }
    double mean = keys.get("mean", OptionType.positive());
    double variance = Math.log1p(Math.pow(keys.get("sd", OptionType.positive()) / mean, 2));
    return Prior.lognormal(Math.log(mean) - variance / 2, Math.sqrt(variance));
  }
}
