package dev.dowser.cli.command;

import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.plugin.Provider;
import dev.dowser.core.strategy.Strategy;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The providers of every service that a Dowser module {@code uses}. */
final class Catalogue {
  private static final Set<String> BASELINES =
      Set.of("active-subspace", "bad", "baseline", "eigf", "lhs", "log-pdf", "mi", "random");

  private Catalogue() {}

  /** Whether it is a strategy to compare others with. Those come last. */
  static boolean isBaseline(Provider provider) {
    return provider instanceof Strategy && BASELINES.contains(provider.name());
  }

  /** Under headings such as "strategies" and "density-estimators". */
  static Map<String, List<Provider>> byHeading(Plugins plugins) throws IOException {
    Map<String, List<Provider>> catalogue = new LinkedHashMap<>();
    List<Provider> strategies = sorted(Strategy.class, Strategy.all(plugins));
    List<String> strategyNames = strategies.stream().map(Provider::name).toList();
    catalogue.put(
        heading(Strategy.class),
        strategies.stream().sorted(Comparator.comparing(Catalogue::isBaseline)).toList());
    for (Class<? extends Provider> service : services()) {
      List<Provider> providers = installed(service, plugins);
      // Acquisitions and portfolios are already there, as the strategies that users name.
      if (!providers.stream().allMatch(provider -> strategyNames.contains(provider.name()))) {
        catalogue.put(heading(service), providers);
      }
    }
    return catalogue;
  }

  private static <T extends Provider> List<Provider> installed(Class<T> service, Plugins plugins) {
    return sorted(service, plugins.all(service));
  }

  private static <T extends Provider> List<Provider> sorted(Class<T> service, List<T> providers) {
    if (!providers.isEmpty()) {
      // Any look-up refuses two providers with one name.
      Plugins.named(service, providers, providers.get(0).name());
    }
    List<Provider> sorted = new ArrayList<>(providers);
    sorted.sort(Comparator.comparing(Provider::name));
    return sorted;
  }

  // Descriptors are read as resources, which works on the class path too.
  private static List<Class<? extends Provider>> services() throws IOException {
    ClassLoader loader = Catalogue.class.getClassLoader();
    Set<String> names = new TreeSet<>();
    for (URL resource : Collections.list(loader.getResources("module-info.class"))) {
      try (InputStream bytes = resource.openStream()) {
        ModuleDescriptor module = ModuleDescriptor.read(bytes);
        if (module.name().startsWith("dev.dowser.")) {
          names.addAll(module.uses());
        }
      }
    }
    List<Class<? extends Provider>> services = new ArrayList<>();
    for (String name : names) {
      try {
        Class<?> service = Class.forName(name, false, loader);
        if (Provider.class.isAssignableFrom(service)) {
          services.add(service.asSubclass(Provider.class));
        }
      } catch (ClassNotFoundException missing) {
        throw new CommandFailedException(name + " is missing; install Dowser again");
      }
    }
    return services;
  }

  private static String heading(Class<?> service) {
    String noun = service.getSimpleName().replaceAll("(?<=[a-z])(?=[A-Z])", "-");
    return noun.toLowerCase(Locale.ROOT).replaceFirst("y$", "ie") + "s";
  }
}
