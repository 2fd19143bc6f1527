package dev.dowser.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.core.plugin.Provider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The module path reads module-info, and the class path reads META-INF/services. */
class ServiceRegistrationTest {
  private static final Pattern PROVIDES = Pattern.compile("provides\\s+(\\S+)\\s+with([^;]+);");

  static List<Path> modules() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of(".."))) {
      return folders
          .filter(f -> Files.exists(f.resolve("src/main/java/module-info.java")))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("modules")
  void bothNameTheSameProviders(Path module) throws IOException {
    Map<String, List<String>> listed = new TreeMap<>();
    Path services = module.resolve("src/main/resources/META-INF/services");
    try (Stream<Path> files = Files.exists(services) ? Files.list(services) : Stream.empty()) {
      for (Path file : files.toList()) {
        listed.put(
            file.getFileName().toString(), names(Files.readString(file).replaceAll("#.*", "")));
      }
    }
    listed.values().removeIf(List::isEmpty);
    assertThat(listed).isEqualTo(declared(module));
  }

  @Test
  void listShowsEveryProviderWithItsOptions() throws Exception {
    String list = Cli.dowser("list").succeeds().out();
    int seen = 0;
    for (Path module : modules()) {
      for (String service : declared(module).keySet()) {
        for (Object found : ServiceLoader.load(Class.forName(service))) {
          if (found instanceof Provider provider) {
            assertThat(list).contains("\n  " + provider.name(), provider.summary());
            provider.options().forEach(o -> assertThat(list).contains(o.name(), o.summary()));
            seen++;
          }
        }
      }
    }
    assertThat(seen).isGreaterThan(20);
  }

  private static Map<String, List<String>> declared(Path module) throws IOException {
    Map<String, List<String>> declared = new TreeMap<>();
    PROVIDES
        .matcher(Files.readString(module.resolve("src/main/java/module-info.java")))
        .results()
        .forEach(clause -> declared.put(clause.group(1), names(clause.group(2))));
    return declared;
  }

  private static List<String> names(String text) {
    return Arrays.stream(text.strip().split("[\\s,]+", -1))
        .filter(name -> !name.isEmpty())
        .sorted()
        .toList();
  }
}
