package dev.dowser.cli.command;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Says how many trials wait, and why, each time that changes. */
final class WaitingLine implements AutoCloseable {
  // One look at a queue changes many trials. Longer joins more changes in a line, and shows it
  // later.
  private static final long DELAY_MILLIS = 500;

  private final Consumer<String> display;
  private final Executor later;
  private Map<String, Integer> latest = Map.of();
  private Map<String, Integer> shown = Map.of();
  private boolean closed;

  /**
   * Shows nothing yet.
   *
   * @param display gets the text, which is empty once no trial waits
   * @param later runs each update
   */
  WaitingLine(Consumer<String> display, Executor later) {
    this.display = display;
    this.later = later;
  }

  static WaitingLine to(Consumer<String> display) {
    return new WaitingLine(
        display, CompletableFuture.delayedExecutor(DELAY_MILLIS, TimeUnit.MILLISECONDS));
  }

  /** For a display whose earlier lines stay, and must therefore be taken back. */
  static String asNote(String text) {
    return text.isEmpty() ? "0 waiting" : text;
  }

  synchronized void update(Map<String, Integer> counts) {
    latest = counts;
    later.execute(this::show);
  }

  @Override
  public synchronized void close() {
    closed = true;
  }

  private synchronized void show() {
    if (!closed && !latest.equals(shown)) {
      shown = latest;
      display.accept(shown.isEmpty() ? "" : text(shown));
    }
  }

  private static String text(Map<String, Integer> counts) {
    return counts.entrySet().stream()
        .sorted(
            Map.Entry.<String, Integer>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(count -> count.getKey() + (counts.size() > 1 ? " " + count.getValue() : ""))
        .collect(
            Collectors.joining(
                ", ",
                counts.values().stream().mapToInt(Integer::intValue).sum() + " waiting (",
                ")"));
  }
}
