package dev.dowser.core.history;

import dev.dowser.core.Origin;
import dev.dowser.core.Outcome;
import dev.dowser.core.Parameter;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Trial;
import dev.dowser.core.domain.Subdomain;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes trials, and their later states, in one space. */
public final class TrialFactory {
  private final Space space;
  private final Constructors constructors;
  private final List<Parameter> choicesAndFixed;

  /** For the study of this space. */
  public TrialFactory(Space space, Constructors constructors) {
    this.space = space;
    this.constructors = constructors;
    Set<Parameter> varying = Set.copyOf(space.varying());
    choicesAndFixed =
        space.parameters().stream()
            .filter(each -> each instanceof Parameter.Choice || !varying.contains(each))
            .toList();
  }

  /** A pending trial. */
  public PlacedTrial pending(int number, Point point, Origin origin) {
    boolean inside = space.contains(point);
    return new PlacedTrial(
        constructors.trial(number, point, origin, Trial.Status.PENDING, null, Map.of()),
        space.encode(point),
        new PlacedTrial.Standing(inside, inside || isEncodable(point), isComplete(point)));
  }

  PlacedTrial told(PlacedTrial placed, Outcome outcome) {
    Trial.Status status = outcome.failure().isPresent() ? Trial.Status.FAILED : Trial.Status.DONE;
    return changed(placed, status, outcome, placed.trial().tags());
  }

  PlacedTrial cancelled(PlacedTrial placed) {
    return changed(placed, Trial.Status.CANCELLED, null, placed.trial().tags());
  }

  PlacedTrial tagged(PlacedTrial placed, String key, String value) {
    Trial trial = placed.trial();
    Map<String, String> tags = new LinkedHashMap<>(trial.tags());
    tags.put(key, value);
    return changed(
        placed, trial.status(), trial.outcome().orElse(null), Collections.unmodifiableMap(tags));
  }

  private PlacedTrial changed(
      PlacedTrial placed,
      Trial.Status status,
      @Nullable Outcome outcome,
      Map<String, String> tags) {
    Trial trial = placed.trial();
    return placed.with(
        constructors.trial(trial.number(), trial.point(), trial.origin(), status, outcome, tags));
  }

  // The axes have no place for a removed choice, or for another value of a fixed parameter.
  private boolean isEncodable(Point point) {
    return choicesAndFixed.stream()
        .allMatch(
            each ->
                !point.has(each.name())
                    || each.contains(Objects.requireNonNull(point.values().get(each.name()))));
  }

  // An edit may have made a parameter active that had no value when the trial began.
  private boolean isComplete(Point point) {
    if (point.values().size() == space.parameters().size()) {
      return true;
    }
    List<String> names = space.names();
    return Subdomain.activationOf(space.domain())
        .map(conditions -> conditions.active(index -> point.values().get(names.get(index))))
        .filter(
            active ->
                IntStream.range(0, active.length)
                    .allMatch(i -> !active[i] || point.has(names.get(i))))
        .isPresent();
  }
}
