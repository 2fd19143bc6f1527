package dev.dowser.core.numerics;

import java.util.SplittableRandom;

/** Independent random streams from one seed, so that no draw depends on the order of others. */
public final class Seeds {
  private Seeds() {}

  /** The seed of the stream for {@code purpose}. */
  public static long derive(long seed, String purpose) {
    return derive(seed, purpose, 0);
  }

  /** The seed of the {@code index}-th stream for {@code purpose}. */
  public static long derive(long seed, String purpose, long index) {
    return mix(mix(mix(seed) + purpose.hashCode()) + index);
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
