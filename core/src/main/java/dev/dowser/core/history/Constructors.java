package dev.dowser.core.history;

import dev.dowser.core.Origin;
import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.Trial;
import dev.dowser.core.constraint.Activation;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the replay needs of the API's types, and the API does not offer. */
public interface Constructors {
  /** A point with exactly these values, unchecked; {@link Activation#INACTIVE} stands for none. */
  Point point(Map<String, Object> values);

  /** A trial with these parts. */
  Trial trial(
      int number,
      Point point,
      Origin origin,
      Trial.Status status,
      @Nullable Outcome outcome,
      Map<String, String> tags);
}
