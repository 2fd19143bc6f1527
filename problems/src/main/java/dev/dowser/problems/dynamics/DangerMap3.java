package dev.dowser.problems.dynamics;

/** The danger map over 3 inputs. */
public final class DangerMap3 extends PaddedDangerMap {
  public DangerMap3() {
    super(3);
  }
}
