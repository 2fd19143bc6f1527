package dev.dowser.core.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * How many threads a computation may use. Split work into pieces that do not depend on that number,
 * and combine them in order: then neither does the result.
 *
 * @param threads at least 1, the caller's included
 */
public record Workers(int threads) {
  /** Only the calling thread. */
  public static final Workers SERIAL = new Workers(1);

  /** Checks the count. */
  public Workers {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
  }

  /** Runs pieces 0 to {@code count - 1}, and returns when all are done. */
  public void forEach(int count, IntConsumer piece) {
    AtomicInteger next = new AtomicInteger();
    Runnable drain =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            piece.accept(i);
          }
        };
    List<ForkJoinTask<?>> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      helpers.add(ForkJoinTask.adapt(drain).fork());
    }
    try {
      drain.run();
    } finally {
      next.set(count);
      helpers.forEach(ForkJoinTask::join);
    }
  }

  /** The results of pieces 0 to {@code count - 1}, in that order. */
  public <T> List<T> map(int count, IntFunction<T> piece) {
    AtomicReferenceArray<T> slots = new AtomicReferenceArray<>(count);
    forEach(count, i -> slots.set(i, piece.apply(i)));
    List<T> results = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      results.add(slots.get(i));
    }
    return results;
  }
}
