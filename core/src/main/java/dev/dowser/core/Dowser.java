package dev.dowser.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Facts about the library itself. */
public final class Dowser {
  private static final String VERSION = readVersion();

  private Dowser() {}

  /** The release in use, such as "1.2.0". */
  public static String version() {
    return VERSION;
  }

  private static String readVersion() {
    try (InputStream stamp = Dowser.class.getResourceAsStream("version.txt")) {
      return stamp == null
          ? "unknown"
          : new String(stamp.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
