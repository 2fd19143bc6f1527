package dev.dowser.core.model;

/**
 * No model can be fitted to the results, or none can guide the search. A study that meets this
 * while it chooses a point fills space instead.
 */
public final class NoModelException extends ArithmeticException {
  private static final long serialVersionUID = 1L;

  /** The cause, as a clause such as "the covariance matrix is singular". */
  public NoModelException(String cause) {
    super(cause);
  }
}
