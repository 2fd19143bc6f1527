package dev.dowser.gp.surrogate;

/** What is done to the outputs before they are modelled. */
enum Transform {
  NONE,
  LOG,
  SQRT,
  /** A warp of the {@link dev.dowser.gp.warp.SkewWarp} family, learned from the data. */
  AUTO
}
