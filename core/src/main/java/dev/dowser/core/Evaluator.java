package dev.dowser.core;

import dev.dowser.core.plugin.Options;
import dev.dowser.core.plugin.Provider;
import java.nio.file.Path;

/** A way to run an outside simulator, chosen by {@code [objective] runner}. */
public interface Evaluator extends Provider {
  /**
   * Checks the options, and that the simulator can be found, before any budget is spent.
   *
   * @param inputs the folder against which relative paths are resolved
   * @param runs the folder in which each trial gets one of its own
   */
  Objective configure(Options options, Study study, Path inputs, Path runs);
}
