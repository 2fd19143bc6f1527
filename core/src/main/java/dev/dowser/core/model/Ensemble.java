package dev.dowser.core.model;

import java.util.List;

/**
 * A model whose predictive distribution is not normal, but an even mixture of other models'. An
 * acquisition is then averaged over those, in place of being applied to the mixture's mean and
 * variance.
 */
public interface Ensemble {
  /** At least one model; each has the observations of the whole, on the same scale. */
  List<Model> members();
}
