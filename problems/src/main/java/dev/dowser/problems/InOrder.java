package dev.dowser.problems;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Passes on numbered results, from 0, in order and one at a time, however they arrive. */
final class InOrder<T> {
  private final Consumer<T> listener;
  private final Map<Integer, T> early = new HashMap<>();
  private int next;

  InOrder(Consumer<T> listener) {
    this.listener = listener;
  }

  synchronized void put(int number, T result) {
    early.put(number, result);
    for (T due = early.remove(next); due != null; due = early.remove(++next)) {
      listener.accept(due);
    }
  }
}
