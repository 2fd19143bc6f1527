package dev.dowser.cli.command;

import dev.dowser.cli.text.BadFileException;
import dev.dowser.core.plugin.Plugins;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Loads the jars that {@code --plugins} points at, beside the built-in providers. */
final class PluginFolders {
  private PluginFolders() {}

  static Plugins load(List<Path> folders) {
    List<URL> jars = new ArrayList<>();
    for (Path folder : folders) {
      for (Path jar : jarsIn(folder)) {
        // A class loader would pass over a damaged jar in silence.
        try {
          new JarFile(jar.toFile()).close();
          jars.add(jar.toUri().toURL());
        } catch (IOException damaged) {
          throw new BadFileException(
              jar.toString(), "cannot be read as a jar; build or copy it again");
        }
      }
    }
    return Plugins.from(
        new URLClassLoader(jars.toArray(URL[]::new), PluginFolders.class.getClassLoader()));
  }

  private static List<Path> jarsIn(Path folder) {
    try (Stream<Path> files =
        Files.isRegularFile(folder) ? Stream.of(folder) : Files.list(folder)) {
      List<Path> jars =
          files
              .filter(f -> f.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
              .sorted()
              .toList();
      if (jars.isEmpty()) {
        throw new BadFileException(folder.toString(), "holds no jar; put the plugin's jars there");
      }
      return jars;
    } catch (IOException unreadable) {
      throw new BadFileException(
          folder.toString(), "is not a folder that can be read; give --plugins a folder of jars");
    }
  }
}
