package dev.dowser.core.model;

/** A model that can predict each of its observations from the others. */
public interface LeaveOneOut {
  /** The predictions in the order of the observations. These variances include the noise. */
  Predictions leaveOneOut();
}
