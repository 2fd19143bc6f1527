package dev.dowser.runner.journal;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.text.Json;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The first line of a journal, which states its format. */
final class Header {
  static final int NEWEST_FORMAT = 2;

  private static final int LONGEST_SEARCHED = 4096;
  private static final Pattern FORMAT = Pattern.compile("\"format\"\\s*:\\s*(\\d)");

  private Header() {}

  static String text(int format) {
    return "{\"journal\":\"dowser\",\"format\":" + format + "}\n";
  }

  /** The format that a header states. */
  static long format(String header) {
    Map<String, Object> fields = Json.read(header);
    if ("dowser".equals(fields.get("journal"))
        && fields.get("format") instanceof Long format
        && format > 0) {
      return format;
    }
    throw new InvalidInputException("it should be the header " + text(NEWEST_FORMAT).strip());
  }

  /** Whether this is the start of a header. */
  static boolean startsWith(String text) {
    return IntStream.rangeClosed(1, NEWEST_FORMAT)
        .anyMatch(format -> text(format).startsWith(text));
  }

  /**
   * Makes a journal's header state at least this format. Only one digit is overwritten, so a kill
   * leaves the old header or the new one, and every line is valid under both.
   *
   * @return whether the file has changed
   */
  static boolean raise(RandomAccessFile file, int format) throws IOException {
    byte[] start = new byte[(int) Math.min(LONGEST_SEARCHED, file.length())];
    file.seek(0);
    file.readFully(start);
    // In this charset an index into the text is an offset into the file.
    Matcher stated = FORMAT.matcher(new String(start, StandardCharsets.ISO_8859_1));
    if (!stated.find()) {
      throw new IOException("its first line should be " + text(format).strip());
    }
    if (Integer.parseInt(stated.group(1)) >= format) {
      return false;
    }
    file.seek(stated.start(1));
    file.write(Character.forDigit(format, 10));
    return true;
  }
}
