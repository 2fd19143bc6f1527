package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.collection.NumberList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Warnings for a study whose event is a condition: of its margin, its outputs and its main one. */
final class SystemWarnings {
  private SystemWarnings() {}

  /** The event's warnings, then those of the main output that say something else. */
  static List<String> of(Study snapshot, String condition, List<String> ofMainOutput) {
    List<String> ofEvent = Diagnostics.of(snapshot.limitState(condition)).warnings();
    List<String> found = new ArrayList<>(ofEvent);
    // The size of a constant margin means nothing to the user, and the outputs are named below.
    found.removeIf(warning -> warning.startsWith("every result is "));
    for (String output : snapshot.outputs()) {
      checkVaries(snapshot, output).ifPresent(found::add);
    }
    ofMainOutput.stream()
        .filter(warning -> !ofEvent.contains(warning))
        .forEach(
            warning -> found.add("for the distribution of " + snapshot.output() + ", " + warning));
    return found;
  }

  // The margin's own checks miss an output that has decided nothing so far.
  static Optional<String> checkVaries(Study snapshot, String output) {
    double[] results = snapshot.model(output).observations().outputs();
    long distinct = Arrays.stream(results).map(value -> value + 0.0).distinct().count();
    long places =
        snapshot.model(output).observations().points().rows().stream()
            .map(NumberList::new)
            .distinct()
            .count();

    return 2 * distinct > places
        ? Optional.empty()
        : Optional.of(
            ("%s takes only %s in %s results, which gives its model little lead, so its part in the"
                    + " event is rough or missed; report a margin that varies smoothly, or at"
                    + " least compare it with a level between its values")
                .formatted(
                    output, distinct == 1 ? "one value" : distinct + " values", results.length));
  }
}
