package dev.dowser.acquisition.weighted;

import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;

/** Where an unweighted variance is integrated. */
enum Region {
  BOUNDS,
  UNBOUNDED;

  static final Option<Region> OPTION =
      Option.of(
              "region",
              OptionType.oneOf(Region.class),
              "Where the variance counts; \"unbounded\" needs the kernel rbf")
          .orElse("bounds");
}
