package dev.dowser.cli.study;

import dev.dowser.core.Prior;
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
          new PriorKeys(
              "lognormal",
              List.of("mu", "sigma"),
              keys -> Prior.lognormal(keys.number("mu"), keys.number("sigma"))),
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
}
