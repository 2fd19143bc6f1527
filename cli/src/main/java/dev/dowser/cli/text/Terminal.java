package dev.dowser.cli.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;

/** The three standard streams, in UTF-8: data in, data out, and remarks for a person. */
public final class Terminal {

  private final InputStream in;
  private final PrintWriter out;
  private final PrintWriter remarks;
  private final int width;
  private String status = "";

  /** {@code width} is that of the screen that shows {@code err}, or 0 if none does. */
  public Terminal(InputStream in, OutputStream out, OutputStream err, int width) {
    this.in = in;
    this.out =
        new PrintWriter(
            new BufferedWriter(new OutputStreamWriter(new UncheckedOutputStream(out), UTF_8)));
    this.remarks = new PrintWriter(err, false, UTF_8);
    this.width = width;
  }

  /** The width of this process's screen, or 0. Only the launcher can tell for standard error. */
  public static int ownWidth() {
    return Integer.getInteger("dowser.columns", 0);
  }

  /** Standard input. */
  public InputStream in() {
    return in;
  }

  /** Standard output, buffered. A failure to write is an {@link UncheckedIOException}. */
  public PrintWriter out() {
    return out;
  }

  /** The width of the screen that shows remarks, or 0 if they go to a file or a pipe. */
  public int width() {
    return width;
  }

  /** Writes a line on standard error, above the status line. */
  public synchronized void remark(String line) {
    String shown = status;
    status("");
    remarks.println(printable(line));
    status(shown);
  }

  /** Says why the command failed. */
  public void error(String message) {
    remark("dowser: " + message);
  }

  /** Writes a stack trace on standard error. */
  public synchronized void trace(Throwable fault) {
    fault.printStackTrace(remarks);
    remarks.flush();
  }

  /** Replaces the last line of the screen; an empty one clears it. */
  public synchronized void status(String line) {
    if (!status.isEmpty()) {
      remarks.print("\r" + " ".repeat(Math.max(0, width - 1)) + "\r");
    }
    status = line;
    remarks.print(line);
    remarks.flush();
  }

  /** Text without the control characters by which a file or a simulator could drive the screen. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text);
    for (int i = 0; i < safe.length(); i++) {
      char letter = safe.charAt(i);
      if (Character.isISOControl(letter) && letter != '\n' && letter != '\t') {
        safe.setCharAt(i, ' ');
      }
    }
    return safe.toString();
  }

  /** Keeps a PrintWriter from hiding a full disk or a closed pipe. */
  private static final class UncheckedOutputStream extends OutputStream {
    private final OutputStream target;

    UncheckedOutputStream(OutputStream target) {
      this.target = target;
    }

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      try {
        target.write(bytes, offset, length);
        target.flush();
      } catch (IOException fault) {
        throw new UncheckedIOException("cannot write the output: " + fault.getMessage(), fault);
      }
    }
  }
}
