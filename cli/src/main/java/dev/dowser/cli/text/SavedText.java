package dev.dowser.cli.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Decodes text as editors and spreadsheets save it. */
public final class SavedText {
  /** The byte-order mark, which joining files can leave at the start of any line. */
  public static final String BYTE_ORDER_MARK = "\uFEFF";

  private static final int SIGNATURE_BYTES = 4;

  private SavedText() {}

  /** A whole file of at most {@code megabytes}, with every line ending in a plain line feed. */
  public static String read(Path file, int megabytes, Consumer<String> notes) {
    return decode(bytes(file, megabytes), file.toString(), notes);
  }

  /** A whole file of at most {@code megabytes}, not yet decoded. */
  public static byte[] bytes(Path file, int megabytes) {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new BadFileException(name, "is a folder; name a file in it");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > (long) megabytes << 20) {
        throw tooLarge(name, megabytes);
      }
      return bytes(in, name, megabytes);
    } catch (NoSuchFileException missing) {
      throw new BadFileException(name, "there is no such file; check the path");
    } catch (AccessDeniedException denied) {
      throw new BadFileException(name, "may not be read; check its permissions");
    } catch (IOException unreadable) {
      throw new BadFileException(name, "cannot be read: " + unreadable.getMessage());
    }
  }

  /** The same for a stream or a pipe, whose size shows only as it is read. */
  public static byte[] bytes(InputStream in, String name, int megabytes) throws IOException {
    byte[] bytes = in.readNBytes((megabytes << 20) + 1);
    if (bytes.length > megabytes << 20) {
      throw tooLarge(name, megabytes);
    }
    return bytes;
  }

  /** Decodes a stream as it arrives. */
  public static Reader stream(InputStream in) throws IOException {
    InputStream rewindable = new BufferedInputStream(in);
    rewindable.mark(SIGNATURE_BYTES);
    // A header as short as "x" must be answered without waiting for more.
    byte[] start = rewindable.readNBytes(2);
    if (start.length == 2 && (start[0] <= 0 || start[1] == 0)) {
      rewindable.reset();
      start = rewindable.readNBytes(SIGNATURE_BYTES);
    }
    rewindable.reset();
    return new InputStreamReader(rewindable, encoding(start));
  }

  /** The text of a whole file, with every line ending in a plain line feed. */
  public static String decode(byte[] bytes, String name, Consumer<String> notes) {
    Charset encoding = encoding(bytes);
    String text;
    boolean legacy = false;
    try {
      text = encoding.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException malformed) {
      legacy = encoding.equals(UTF_8);
      text = legacy ? new String(bytes, Charset.forName("windows-1252")) : "\0";
    }
    if (text.indexOf('\0') >= 0) {
      throw new BadFileException(name, "is not plain text; unpack it, or save it as text in UTF-8");
    }
    if (legacy) {
      notes.accept(
          name + " is not UTF-8, and was read as Windows-1252; if that is wrong, save it as UTF-8");
    }
    // Old DOS tools end a file with Ctrl-Z.
    int end = text.endsWith("\032") ? text.length() - 1 : text.length();
    return text.substring(text.startsWith(BYTE_ORDER_MARK) ? 1 : 0, end)
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static BadFileException tooLarge(String name, int megabytes) {
    return new BadFileException(
        name, "is larger than the limit of " + megabytes + " MB; is it the right file?");
  }

  // Without a byte-order mark, UTF-16 and UTF-32 show in the zero bytes of an ASCII letter.
  private static Charset encoding(byte[] start) {
    if (start.length < SIGNATURE_BYTES) {
      return UTF_8;
    }
    if (start[0] == 0 && start[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (start[2] == 0 && start[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (start[0] == 0 || (start[0] == (byte) 0xFE && start[1] == (byte) 0xFF)) {
      return UTF_16BE;
    }
    if (start[1] == 0 || (start[0] == (byte) 0xFF && start[1] == (byte) 0xFE)) {
      return UTF_16LE;
    }
    return UTF_8;
  }
}
