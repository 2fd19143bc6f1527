package dev.dowser.core.output;

import java.util.List;

/** A task that may limit the chances of events, in which a penalty value counts on its side. */
public interface ChanceOutputs {
  /** The outputs that those events read. */
  List<String> inChances();
}
