package dev.dowser.cli.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dowser.cli.text.BadFileException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * What a workbook's zip archive shows before any sheet is parsed.
 *
 * @param hasStyles whether it holds the cells' formats
 * @param uncomputed whether its writer left the formulas for a spreadsheet program to compute
 */
record WorkbookArchive(boolean hasStyles, boolean uncomputed) {
  private static final long MAX_BYTES = (long) TableSource.MAX_MEGABYTES << 20;
  private static final Pattern RECALCULATE = Pattern.compile("fullCalcOnLoad=[\"'](1|true)");

  /** Refuses an archive that is no .xlsx workbook, is damaged, or unpacks to too much. */
  static WorkbookArchive inspect(byte[] bytes, String name) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      requireXlsx(zip, name);
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      if (entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum() > (double) MAX_BYTES) {
        throw tooLarge(name);
      }
      boolean uncomputed = false;
      for (ZipArchiveEntry entry : entries) {
        verify(zip, entry);
        if (entry.getName().endsWith("workbook.xml")) {
          try (InputStream in = zip.getInputStream(entry)) {
            uncomputed |= RECALCULATE.matcher(new String(in.readAllBytes(), ISO_8859_1)).find();
          }
        }
      }
      return new WorkbookArchive(
          entries.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml")), uncomputed);
    }
  }

  static BadFileException tooLarge(String name) {
    return new BadFileException(
        name,
        "unpacks to more than the limit of %s MB; copy the table alone into a new workbook, or save it as CSV"
            .formatted(TableSource.MAX_MEGABYTES));
  }

  private static void requireXlsx(ZipFile zip, String name) {
    if (zip.getEntry("content.xml") != null) {
      throw new BadFileException(
          name, "is an OpenDocument (.ods) file; save it as .xlsx or as CSV");
    }
    if (zip.getEntry("xl/workbook.bin") != null) {
      throw new BadFileException(name, "is a binary .xlsb workbook; save it as .xlsx or as CSV");
    }
    if (zip.getEntry("[Content_Types].xml") == null) {
      throw new BadFileException(
          name, "is a zip archive, and no .xlsx workbook; unpack it, or save the table as CSV");
    }
  }

  // The limit was checked on the declared sizes, so an entry may not outgrow its own.
  private static void verify(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      in.skipNBytes(entry.getSize());
      if (in.read() >= 0 || in.getChecksum().getValue() != entry.getCrc()) {
        throw new IOException(entry.getName() + " is damaged");
      }
    }
  }
}
