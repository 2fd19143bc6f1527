package dev.dowser.runner.local;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * A process and all that it started: its descendants, which may have left its group, and its group,
 * whose members may have lost their parents.
 *
 * @param shell sends signals to the group, which Java cannot
 */
record ProcessTree(ProcessHandle leader, Optional<Path> shell) {
  private static final long PATIENCE_NANOS = 2_000_000_000L;

  /** Asks all to end, so that they can give back licences, and after a moment forces them. */
  void end() {
    Set<ProcessHandle> members = new LinkedHashSet<>(List.of(leader));
    leader.descendants().forEach(members::add);
    signalGroup("TERM");
    members.forEach(ProcessHandle::destroy);
    await(() -> members.stream().noneMatch(ProcessTree::isRunning));
    leader.descendants().forEach(members::add);
    signalGroup("KILL");
    members.forEach(ProcessHandle::destroyForcibly);
    await(() -> members.stream().noneMatch(ProcessTree::isRunning));
  }

  /** Waits a bounded time for a condition, through any interrupt. */
  static void await(BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    boolean interrupted = false;
    while (!condition.getAsBoolean() && System.nanoTime() - deadline < 0) {
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(5_000_000);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  // One that has ended but is not yet reaped counts as alive, though it has no command.
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  private void signalGroup(String signal) {
    if (shell.isEmpty()) {
      return;
    }
    String kill = "kill -" + signal + " -- -" + leader.pid();
    try {
      Process sender =
          new ProcessBuilder(shell.get().toString(), "--posix", "-c", kill)
              .redirectErrorStream(true)
              .redirectOutput(Redirect.DISCARD)
              .start();
      await(() -> !sender.isAlive());
    } catch (IOException noMoreProcesses) {
      // The descendants are still ended one by one.
    }
  }
}
