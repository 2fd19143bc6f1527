package dev.dowser.core.plugin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Finds providers, on the module path and the class path alike. */
public final class Plugins {
  private static final Map<String, List<String>> MODULES_BY_SERVICE =
      Map.of(
          "Surrogate", List.of("gp"),
          "Strategy", List.of("acquisition", "portfolio"),
          "Evaluator", List.of("runner"),
          "Problem", List.of("problems"));

  private final ClassLoader loader;
  private final Map<Class<?>, List<?>> loaded = new ConcurrentHashMap<>();

  private Plugins(ClassLoader loader) {
    this.loader = loader;
  }

  /** The providers that the current thread's context class loader can see. */
  public static Plugins installed() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return from(context != null ? context : Plugins.class.getClassLoader());
  }

  /** The providers that {@code loader} can see. */
  public static Plugins from(ClassLoader loader) {
    return new Plugins(loader);
  }

  /** Every provider of a service, ordered by class name. */
  public <T> List<T> all(Class<T> service) {
    return loaded.computeIfAbsent(service, this::load).stream().map(service::cast).toList();
  }

  /**
   * The provider of a service with this name or alias.
   *
   * @throws InvalidInputException if there is none, or if two providers share a name
   */
  public <T extends Provider> T named(Class<T> service, String name) {
    return named(service, all(service), name);
  }

  /** As {@link #named(Class, String)}, among providers that the caller has gathered. */
  public static <T extends Provider> T named(Class<T> service, List<T> providers, String name) {
    String kind = service.getSimpleName();
    Map<String, T> byName = new TreeMap<>();
    for (T provider : providers) {
      List<String> names = new ArrayList<>(provider.aliases());
      names.add(provider.name());
      for (String each : names) {
        T earlier = byName.put(each, provider);
        if (earlier != null) {
          throw new InvalidInputException(
              "two providers are named '%s': %s and %s; remove or rename one"
                  .formatted(each, origin(earlier), origin(provider)));
        }
      }
    }
    T found = byName.get(name);
    if (found != null) {
      return found;
    }
    String noun = kind.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    String problem = InvalidInputException.unknown(noun, name, byName.keySet()).problem();
    List<String> absent =
        MODULES_BY_SERVICE.getOrDefault(kind, List.of()).stream()
            .filter(module -> providers.stream().noneMatch(provider -> isFrom(module, provider)))
            .map(module -> "dev.dowser:dowser-" + module)
            .toList();
    throw new InvalidInputException(
        absent.isEmpty()
            ? problem
            : problem + ". For the other built-in ones, add " + String.join(" or ", absent));
  }

  private static boolean isFrom(String module, Provider provider) {
    return provider.getClass().getName().startsWith("dev.dowser." + module + ".");
  }

  // A provider that adapts another names that one in its toString.
  private static String origin(Provider provider) {
    return provider.toString().replaceFirst("@\\p{XDigit}+$", "");
  }

  private List<?> load(Class<?> service) {
    // Each service's own module declares `uses`; this one loads on its behalf.
    Plugins.class.getModule().addUses(service);
    List<Object> providers = new ArrayList<>();
    ServiceLoader.load(service, loader).forEach(providers::add);
    providers.sort(Comparator.comparing(provider -> provider.getClass().getName()));
    return providers;
  }
}
