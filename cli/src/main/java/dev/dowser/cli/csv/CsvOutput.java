package dev.dowser.cli.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import java.io.PrintWriter;
import java.util.List;

/** Writes every command's CSV: commas, decimal points, full precision, and text that stays text. */
public final class CsvOutput {
  private final CsvWriter writer;

  /** Writes the header. Rows go straight to {@code out}, which the caller flushes if it streams. */
  public CsvOutput(PrintWriter out, List<String> header) {
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
    row(header);
  }

  /** A cell for each parameter, which is empty where that is inactive. */
  public static List<Object> cells(Space space, Point point) {
    return space.names().stream().map(name -> point.values().getOrDefault(name, "")).toList();
  }

  /** Writes numbers as they are, and anything else as text; "" leaves a cell empty. */
  public void row(List<?> cells) {
    writer.writeRecord(
        cells.stream()
            .map(
                cell ->
                    cell instanceof Number ? cell.toString() : FormulaEscape.add(cell.toString()))
            .toList());
  }
}
