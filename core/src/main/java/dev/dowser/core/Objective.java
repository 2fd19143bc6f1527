package dev.dowser.core;

/** A black box, called from several threads at once if the run is parallel. */
@FunctionalInterface
public interface Objective {
  /**
   * Runs one trial to its end. Any exception makes a failed trial, except these.
   *
   * @throws InterruptedException when the run is being stopped; the trial stays pending
   * @throws RunAbortedException when no trial can run; this one stays pending
   */
  Outcome evaluate(Evaluation evaluation) throws Exception;
}
