package dev.dowser.core.collection;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value computed on first use, once, from any thread. */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> source;
  private @Nullable T value;

  /** Does not call {@code source} yet. */
  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  @Override
  public synchronized T get() {
    if (value == null) {
      value = source.get();
    }
    return value;
  }

  /** Whether the value has been computed. */
  public synchronized boolean isKnown() {
    return value != null;
  }
}
