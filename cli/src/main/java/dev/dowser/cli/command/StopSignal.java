package dev.dowser.cli.command;

import java.util.concurrent.CountDownLatch;

/**
 * While it is open, Ctrl-C and SIGTERM interrupt the thread that opened it, and the process lives
 * until that thread has cleaned up and closed it.
 */
final class StopSignal implements AutoCloseable {
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook;

  StopSignal() {
    Thread worker = Thread.currentThread();
    hook = new Thread(() -> stop(worker), "dowser-stop");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** After a signal this never returns: the process ends with that signal's exit code. */
  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      Thread.interrupted();
      await(new CountDownLatch(1));
    }
  }

  private void stop(Thread worker) {
    worker.interrupt();
    await(closed);
  }

  private static void await(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
