package dev.dowser.analysis.dynamics;

import java.util.List;

/**
 * A state that stands for one cluster of dangerous states.
 *
 * <p>Later releases may add components, so read it by its accessors.
 *
 * @param state the whole state of the member nearest to the cluster's centre
 * @param danger what the map says of that state
 * @param worst the most extreme output predicted in the cluster
 * @param share the cluster's share of all the states considered, dangerous or not
 */
public record Precursor(List<Double> state, Danger danger, double worst, double share) {
  /** Copies the state. */
  public Precursor {
    state = List.copyOf(state);
  }
}
