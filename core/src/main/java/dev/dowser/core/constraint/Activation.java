package dev.dowser.core.constraint;

import dev.dowser.core.plugin.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which parameters of a space are active at a point. A conditional one is active where its
 * condition holds, and a comparison that reads an inactive parameter does not. Parameters are
 * numbered in the order declared.
 */
public final class Activation {
  /** Stands in a map of values for that of an inactive parameter. */
  public static final Object INACTIVE = new Object();

  private final List<String> names;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<Integer, List<Constraint>> conditions = new HashMap<>();
  private final int[] order;

  /**
   * Reads the conditions, which are given by the name of their parameter.
   *
   * @throws InvalidInputException if one cannot be read, or some depend on each other in a cycle
   */
  public Activation(List<String> names, Map<String, String> texts, ConstraintReader reader) {
    this.names = names;
    names.forEach(name -> indices.put(name, indices.size()));
    texts.forEach(
        (name, text) -> conditions.put(indexOf(name), reader.readActivating(key(name), text)));
    Set<Integer> sorted = new LinkedHashSet<>();
    texts.keySet().forEach(name -> sort(indexOf(name), new ArrayList<>(), sorted));
    order = sorted.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Whether any parameter has a condition. */
  public boolean isConditional() {
    return order.length > 0;
  }

  /** Whether a name is that of a parameter with a condition. */
  public boolean isConditional(String name) {
    return conditions.containsKey(indices.getOrDefault(name, -1));
  }

  /** The number of a parameter. */
  public int indexOf(String name) {
    return Objects.requireNonNull(indices.get(name));
  }

  /** Every parameter's name. */
  public List<String> names() {
    return names;
  }

  /** The conditional parameters, each after those that its condition reads. */
  public IntStream conditional() {
    return Arrays.stream(order);
  }

  /** What must all hold for a parameter to be active; nothing if it always is. */
  public List<Constraint> conditionOf(int parameter) {
    return conditions.getOrDefault(parameter, List.of());
  }

  /**
   * For each parameter, whether it is active.
   *
   * @param values is asked only for active parameters that a condition reads
   */
  public boolean[] active(IntFunction<? extends @Nullable Object> values) {
    boolean[] active = new boolean[names.size()];
    Arrays.fill(active, true);
    Function<String, @Nullable Object> byName =
        name -> active[indexOf(name)] ? values.apply(indexOf(name)) : null;
    for (int parameter : order) {
      for (Constraint part : conditionOf(parameter)) {
        active[parameter] = active[parameter] && part.holds(part.read(byName));
      }
    }
    return active;
  }

  // Depth first, with the parameters whose conditions led here on the path.
  private void sort(int parameter, List<String> path, Set<Integer> sorted) {
    if (!conditions.containsKey(parameter) || sorted.contains(parameter)) {
      return;
    }
    String name = names.get(parameter);
    if (path.contains(name)) {
      List<String> cycle = path.subList(path.indexOf(name), path.size());
      throw new InvalidInputException(
          key(name),
          cycle.size() == 1
              ? "reads %s itself; compare another parameter, or narrow its range".formatted(name)
              : "the conditions form a cycle, %s -> %s; remove one of them"
                  .formatted(String.join(" -> ", cycle), name));
    }
    path.add(name);
    for (Constraint part : conditionOf(parameter)) {
      for (Term term : part.terms()) {
        sort(indexOf(term.name()), path, sorted);
      }
    }
    path.remove(path.size() - 1);
    sorted.add(parameter);
  }

  private static String key(String name) {
    return "parameters." + name + ".when";
  }
}
