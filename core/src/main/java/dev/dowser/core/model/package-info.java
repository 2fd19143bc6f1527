/**
 * Surrogate models. A {@link dev.dowser.core.model.Model} predicts; whatever else it can do is a
 * small interface of its own, asked for by {@link dev.dowser.core.model.Model#capability}.
 */
package dev.dowser.core.model;
