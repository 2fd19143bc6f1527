package dev.dowser.core;

/**
 * Thrown by an {@link Objective} for a fault that is not the point's, such as a full disk. It ends
 * {@link Study#run} once the other running trials have finished, and spends no budget.
 */
public final class RunAbortedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A message that names the cause and the fix. */
  public RunAbortedException(String message) {
    super(message);
  }

  /** A message that names the cause and the fix, and the fault behind it. */
  public RunAbortedException(String message, Throwable cause) {
    super(message, cause);
  }
}
