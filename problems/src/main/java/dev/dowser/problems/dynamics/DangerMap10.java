package dev.dowser.problems.dynamics;

/** The danger map over 10 inputs. */
public final class DangerMap10 extends PaddedDangerMap {
  public DangerMap10() {
    super(10);
  }
}
