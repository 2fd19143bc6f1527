package dev.dowser.problems.dynamics;

/** The danger map over 30 inputs. */
public final class DangerMap30 extends PaddedDangerMap {
  public DangerMap30() {
    super(30);
  }
}
