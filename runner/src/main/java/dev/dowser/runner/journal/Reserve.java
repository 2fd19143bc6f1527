package dev.dowser.runner.journal;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Disk space that is set aside before a trial begins, and given up to store a result. */
record Reserve(Path file) {
  private static final int BYTES = 64 << 10;

  void ensure() throws IOException {
    if (file.toFile().length() >= BYTES) {
      return;
    }
    // Zeros would take no space on a disk that compresses.
    byte[] filling = new byte[BYTES];
    new SplittableRandom(0).nextBytes(filling);
    try (FileOutputStream out = new FileOutputStream(file.toFile())) {
      out.write(filling);
    } catch (IOException full) {
      release();
      throw full;
    }
  }

  /** Whether there was any space to give up. */
  boolean release() throws IOException {
    return Files.deleteIfExists(file);
  }
}
