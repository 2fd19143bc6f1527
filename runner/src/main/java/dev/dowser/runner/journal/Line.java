package dev.dowser.runner.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dowser.core.Journal;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.text.Json;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * One line of a journal after its header.
 *
 * @param more whether the next line belongs to the same append, without which this one is void
 */
record Line(Journal.Entry entry, boolean more) {
  static final int LONGEST = 16 << 20;
  private static final String CHECKSUM = ",\"crc\":\"";

  /** The line with its time, its checksum and its line break. */
  String text(Instant time) {
    Map<String, Object> fields = EntryFields.of(entry);
    fields.put("time", iso(time));
    if (more) {
      fields.put("more", true);
    }
    String object = new String(Json.write(fields), UTF_8);
    String checked = object.substring(0, object.length() - 1);
    String text = checked + CHECKSUM + checksum(checked) + "\"}\n";
    // A line that could not be read back would lock the user out of the whole study.
    try {
      if (text.length() > LONGEST / 3) {
        throw new InvalidInputException("it is longer than 5 million characters");
      }
      Json.read(text);
    } catch (InvalidInputException fault) {
      throw new InvalidInputException("the journal cannot store an entry: " + fault.problem());
    }
    return text;
  }

  /** Reads a line. One without a checksum was mended by hand, and is taken on trust. */
  static Line parse(String text) {
    Map<String, Object> fields = Json.read(text);
    Object stated = fields.get("crc");
    int end = text.lastIndexOf(CHECKSUM);
    if (stated != null && (end < 0 || !stated.equals(checksum(text.substring(0, end))))) {
      throw new InvalidInputException(
          "it does not match its checksum (after an edit on purpose, take out its \"crc\" field)");
    }
    return new Line(EntryFields.read(fields), fields.getOrDefault("more", false).equals(true));
  }

  // Instant.toString sets up a general formatter, which takes a twentieth of a short command's
  // time.
  private static String iso(Instant time) {
    LocalDateTime utc =
        LocalDateTime.ofEpochSecond(time.getEpochSecond(), time.getNano(), ZoneOffset.UTC);
    return utc + (utc.getSecond() == 0 && utc.getNano() == 0 ? ":00Z" : "Z");
  }

  private static String checksum(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(UTF_8));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
