package dev.dowser.core.collection;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;

/**
 * Values that follow from immutable keys, each kept for as long as its key is in use elsewhere. A
 * value must not refer to its key, or neither is ever freed. Thread-safe.
 */
public final class WeakCache<K, V> {
  private final Map<K, V> values = Collections.synchronizedMap(new WeakHashMap<>());

  /** The key's value. It is computed outside the lock, so two threads may both compute it. */
  public V get(K key, Supplier<V> source) {
    V value = values.get(key);
    if (value == null) {
      value = source.get();
      values.put(key, value);
    }
    return value;
  }
}
