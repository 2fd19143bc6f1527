package dev.dowser.core.fitting;

import dev.dowser.core.task.Memory;

/**
 * A fitted model.
 *
 * @param <M> the kind of model
 * @param model the model
 * @param memory what to store with a trial that was chosen with it
 */
record Fit<M>(M model, Memory memory) {}
