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
  // Longer gives a solver more time to clean up, and makes Ctrl-C slower.
  private static final long GRACE_NANOS = 2_000_000_000L;

  /** Sends SIGTERM, so that solvers can return licences, and SIGKILL after the grace period. */
  void terminate() {
    Set<ProcessHandle> members = new LinkedHashSet<>(List.of(leader));
    leader.descendants().forEach(members::add);
    // A second SIGTERM would abort a solver's clean-up, so each process gets exactly one.
    Set<ProcessHandle> group =
        shell.isPresent() ? Set.copyOf(ProcessGroups.members(leader.pid())) : Set.of();
    members.addAll(group);
    boolean groupSignalled = !group.isEmpty() && signalGroup("TERM");
    members.stream()
        .filter(member -> !groupSignalled || !group.contains(member))
        .forEach(ProcessHandle::destroy);
    await(() -> members.stream().noneMatch(ProcessTree::isRunning));
    leader.descendants().forEach(members::add);
    signalGroup("KILL");
    members.forEach(ProcessHandle::destroyForcibly);
    await(() -> members.stream().noneMatch(ProcessTree::isRunning));
  }

  /** Waits uninterruptibly for a condition, for at most the grace period. */
  static void await(BooleanSupplier condition) {
    long deadline = System.nanoTime() + GRACE_NANOS;
    boolean interrupted = false;
    while (!condition.getAsBoolean() && System.nanoTime() - deadline < 0) {
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(5_000_000);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  // Java counts a zombie as alive. It has no command.
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  private boolean signalGroup(String signal) {
    if (shell.isEmpty()) {
      return false;
    }
    String kill = "kill -" + signal + " -- -" + leader.pid();
    try {
      Process sender =
          new ProcessBuilder(shell.get().toString(), "--posix", "-c", kill)
              .redirectErrorStream(true)
              .redirectOutput(Redirect.DISCARD)
              .start();
      await(() -> !sender.isAlive());
      return true;
    } catch (IOException cannotFork) {
      // The descendants are still ended one by one.
      return false;
    }
  }
}
