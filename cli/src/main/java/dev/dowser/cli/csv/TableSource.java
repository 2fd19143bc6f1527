package dev.dowser.cli.csv;

import dev.dowser.cli.text.BadFileException;
import dev.dowser.cli.text.SavedText;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a table, from text or from a workbook. The content tells which, and not the name.
 *
 * @param name the file and any sheet, for messages
 * @param lines a line for each row, unless a quoted cell of a text file holds line breaks
 * @param kind where they come from
 */
record TableSource(String name, LineReader lines, Kind kind) {
  // A file is held in memory whole, so this trades the largest table against the heap.
  static final int MAX_MEGABYTES = 256;

  private static final String STANDARD_INPUT = "standard input";
  private static final byte[] ZIP = {'P', 'K', 3, 4};
  private static final byte[] OLE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};

  enum Kind {
    TEXT,
    /** Text whose next line may not have been written yet. */
    STREAM,
    /** A workbook's sheet, with tabs between its cells. */
    SHEET
  }

  static TableSource of(Path file, @Nullable String sheet, Consumer<String> notes) {
    return of(SavedText.bytes(file, MAX_MEGABYTES), file.toString(), sheet, notes);
  }

  static TableSource of(InputStream standardInput, @Nullable String sheet, Consumer<String> notes)
      throws IOException {
    InputStream in = new BufferedInputStream(standardInput);
    if (startsWith(in, ZIP) || startsWith(in, OLE)) {
      return of(SavedText.bytes(in, STANDARD_INPUT, MAX_MEGABYTES), STANDARD_INPUT, sheet, notes);
    }
    refuseSheet(STANDARD_INPUT, sheet);
    return new TableSource(
        STANDARD_INPUT, LineReader.of(SavedText.stream(in), STANDARD_INPUT), Kind.STREAM);
  }

  private static TableSource of(
      byte[] bytes, String name, @Nullable String sheet, Consumer<String> notes) {
    byte[] signature = Arrays.copyOf(bytes, ZIP.length);
    if (Arrays.equals(signature, OLE)) {
      throw new BadFileException(
          name,
          "is an old .xls workbook, or has a password; save it as .xlsx without one, or as CSV");
    }
    if (Arrays.equals(signature, ZIP)) {
      return Workbook.read(bytes, name, sheet, notes);
    }
    refuseSheet(name, sheet);
    String text = SavedText.decode(bytes, name, notes);
    return new TableSource(name, LineReader.of(new StringReader(text), name), Kind.TEXT);
  }

  private static void refuseSheet(String name, @Nullable String sheet) {
    if (sheet != null) {
      throw new BadFileException(
          name, "is not an .xlsx workbook, so it has no sheet '" + sheet + "'; name no sheet");
    }
  }

  // Byte by byte, since a stream of text may pause after its first short line.
  private static boolean startsWith(InputStream in, byte[] signature) throws IOException {
    in.mark(signature.length);
    int matched = 0;
    while (matched < signature.length && in.read() == Byte.toUnsignedInt(signature[matched])) {
      matched++;
    }
    in.reset();
    return matched == signature.length;
  }
}
