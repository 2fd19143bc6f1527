package dev.dowser.sampling.design;

/**
 * How thoroughly designs are searched. More of each is more exact, and slower.
 *
 * @param draws the sample from which a measure comes
 * @param nodes the scenarios from which its change comes
 * @param screened the designs among which starts are picked
 * @param starts how many are picked
 * @param rounds how often a local search samples afresh
 * @param restorations the further rounds that only remove a violation
 * @param evaluations those of each descent
 * @param tolerance the violation, in units of the reliability index, that is forgiven between
 *     starts
 */
public record Effort(
    int draws,
    int nodes,
    int screened,
    int starts,
    int rounds,
    int restorations,
    int evaluations,
    double tolerance) {
  /** For choosing a run, which goes on from the last step's design. */
  public static final Effort STEP = new Effort(512, 12, 128, 1, 2, 0, 12, 0.1);

  /** For the recommendation. */
  public static final Effort ANSWER = new Effort(4096, 64, 512, 6, 5, 2, 25, 0.02);
}
