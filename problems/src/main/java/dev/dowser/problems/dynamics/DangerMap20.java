package dev.dowser.problems.dynamics;

/** The danger map over 20 inputs. */
public final class DangerMap20 extends PaddedDangerMap {
  public DangerMap20() {
    super(20);
  }
}
