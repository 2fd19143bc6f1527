package dev.dowser.acquisition.weighted;

import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Task;
import dev.dowser.density.LikelihoodRatio;
import dev.dowser.density.MixtureApproximation;
import dev.dowser.density.OutputWeighting;
import java.util.List;
import java.util.stream.Stream;

/** How a likelihood-weighted rule gets its weight at each step. */
record RatioSettings(OutputWeighting weighting, MixtureApproximation approximation, Form form) {
  /** The likelihood ratio itself, or a Gaussian mixture fitted to it. */
  enum Form {
    RAW,
    MIXTURE
  }

  /** The option {@code weight}, with a rule's own default. */
  static Option<Form> formOption(String fallback) {
    return Option.of(
            "weight",
            OptionType.oneOf(Form.class),
            "The likelihood ratio itself, or a Gaussian mixture fitted to it")
        .orElse(fallback);
  }

  /** A rule's own options, followed by those that all such rules share. */
  static List<Option<?>> optionsAfter(Option<?>... own) {
    return Stream.of(List.<Option<?>>of(own), OutputWeighting.OPTIONS, MixtureApproximation.OPTIONS)
        .flatMap(List::stream)
        .toList();
  }

  static RatioSettings of(Options options, Task task, Option<Form> form) {
    return new RatioSettings(
        OutputWeighting.configure(options, task),
        MixtureApproximation.configure(options, task.plugins()),
        options.get(form));
  }

  PointWeight pointWeight(Situation situation) {
    LikelihoodRatio ratio = weighting.ratio(situation.model());
    return form == Form.RAW
        ? PointWeight.of(ratio)
        : PointWeight.of(approximation.of(ratio.sample(), situation.seed()));
  }
}
