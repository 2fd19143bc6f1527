package dev.dowser.problems;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Passes on numbered results, from 0, in order and one at a time, however they arrive. */
final class ReorderBuffer<T> {
  private final Consumer<T> listener;
  private final Map<Integer, T> waiting = new HashMap<>();
  private int next;

  ReorderBuffer(Consumer<T> listener) {
    this.listener = listener;
  }

  synchronized void put(int number, T result) {
    waiting.put(number, result);
    for (T due = waiting.remove(next); due != null; due = waiting.remove(++next)) {
      listener.accept(due);
    }
  }
}
