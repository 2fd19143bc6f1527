package dev.dowser.cli;

import static dev.dowser.cli.Cli.dowser;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.cli.csv.Columns;
import dev.dowser.cli.csv.CsvInput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
  private static final String SPREADSHEET =
      "application/vnd.openxmlformats-officedocument.spreadsheetml";

  @TempDir Path folder;
  private Path study;
  private String workbookSettings = "";

  @BeforeEach
  void writeStudy() {
    study =
        Cli.write(
            folder.resolve("study.toml"),
            "goal = 'minimize'\n[parameters]\nx = { low = 0, high = 2 }\nfuel.choices = ['öl', true]");
  }

  @Test
  void titlesUnitsFormulasAndErrorsReadAsInCsv() throws IOException {
    Path book =
        workbook(
            sheet(
                "|Runs of \"May\"",
                "",
                "|x [mm]|note|fuel|y",
                "|mm|||kg",
                "|1.125|two\nlines\t|öl|<c><f>B5*2</f><v>2.25</v></c>||aside",
                "|0,5||<c t='b'><v>1</v></c>|<c s='2'><v>0.10000000000000001</v></c>",
                "|1||öl|<c t='e'><f>1/0</f><v>#DIV/0!</v></c>",
                "|2||öl"));
    assertThat(dowser("import", study, book).succeeds().err())
        .contains("line 4 is taken for units");
    Cli trials = dowser("trials", study);
    assertThat(trials.column("x")).containsExactly("1.125", "0.5", "1.0", "2.0");
    assertThat(trials.column("fuel")).containsExactly("öl", "true", "öl", "öl");
    assertThat(trials.column("y")).containsExactly("2.25", "0.1", "", "");
  }

  @ParameterizedTest
  @CsvSource({
    "<c><f>A3*2</f></c>, without a saved value",
    "<c><f>A3*2</f><v>0</v></c>, without a saved value",
    "<c t=\"e\"><v>#REF!</v></c>, mend the formula",
    "<c s=\"1\"><v>45413</v></c>, '''2024-05-01'' is a date'"
  })
  void aCellThatOnlyLooksLikeANumberIsRefusedAtItsRow(String cell, String cause)
      throws IOException {
    workbookSettings = "<calcPr fullCalcOnLoad='1'/>";
    dowser("import", study, workbook(sheet("x|fuel|y|note", "1|öl|1|a\nb", "1|öl|" + cell)))
        .isRefused("sheet 'S1', line 3: column 'y'", cause);
  }

  @Test
  void everyCommandReadsTheFirstSheetOrANamedOne() throws IOException {
    Path book = workbook(sheet("x|fuel|y", "1|öl|3"), sheet("x|fuel|y|x1|x2", "2|öl|4|0|0"));
    assertThat(dowser("import", study, book).succeeds().err()).contains("2 sheets", "--sheet");
    dowser("import", study, book, "--sheet", "s2").succeeds();
    assertThat(dowser("trials", study).column("y")).containsExactly("3.0", "4.0");
    assertThat(dowser("predict", study, book, "--sheet", "S2").column("x")).containsExactly("2.0");
    assertThat(dowser("evaluate", "branin", book, "--sheet", "S2").column("y").get(0))
        .startsWith("55.60");
    dowser("import", study, book, "--sheet", "Runs").isRefused("'Runs'", "S1", "S2");
    dowser("import", study, study, "--sheet", "S1").isRefused("not an .xlsx workbook");
    CsvInput piped =
        CsvInput.of(
            new ByteArrayInputStream(Files.readAllBytes(book)),
            "S2",
            Columns.of(List.of("y")),
            note -> {});
    assertThat(piped.rows().get(0).number("y")).isEqualTo(4);
  }

  @Test
  void aStudyFileMayNameASheet() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> rows = new ArrayList<>(List.of("u|v"));
    for (int i = 0; i < 30; i++) {
      rows.add(random.nextInt(1000, 2000) / 1000.0 + "|" + random.nextDouble(1, 2));
    }
    workbook(sheet("Notes"), sheet(rows.toArray(String[]::new)));
    Cli.write(folder.resolve("book.csv"), String.join("\n", rows).replace('|', ','));
    for (String table :
        List.of(
            "[states]\nsnapshots = ",
            "[parameters]\nu = { low = 0, high = 3 }\nv = { low = 0, high = 3 }\n"
                + "[priors.p]\nprior = 'learned'\nparameters = ['u', 'v']\ndata = ")) {
      String start = "goal = 'distribution'\n" + table;
      Path place = folder.resolve("s" + table.length());
      Path fromCsv = Cli.write(place.resolve("a.toml"), start + "'../book.csv'");
      Path fromSheet = Cli.write(place.resolve("b.toml"), start + "'../book.xlsx'\nsheet = 'S2'");
      assertThat(dowser("ask", fromSheet).succeeds().out()).isEqualTo(dowser("ask", fromCsv).out());
    }
  }

  @Test
  void otherFormatsAndDamageGetTheirFix() throws IOException {
    byte[] xls = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0, 0};
    dowser("import", study, save(xls)).isRefused("old .xls", "save it as .xlsx");
    dowser("import", study, save(zip(Map.of("content.xml", "")))).isRefused(".ods", "as .xlsx");
    dowser("import", study, save(zip(Map.of("runs.csv", "")))).isRefused("unpack it");
    dowser("import", study, save("PK\3\4\24\0".getBytes(UTF_8))).isRefused("damaged");
    dowser("import", study, workbook("<row><c><v>1")).isRefused("damaged");
  }

  @Test
  void aWorkbookThatUnpacksToTooMuchIsRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(workbook(sheet("x|fuel|y", "1|öl|3")));
    ByteBuffer archive = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int firstEntrysSize = archive.getInt(bytes.length - 6) + 24;
    archive.putInt(firstEntrysSize, 300 << 20);
    dowser("import", study, save(bytes)).isRefused("limit of 256 MB");
    archive.putInt(firstEntrysSize, 10);
    dowser("import", study, save(bytes)).isRefused("damaged");
    dowser("import", study, workbook("<row r='900000'><c r='XFD900000'><v>1</v></c></row>"))
        .isRefused("limit of 256 MB");
  }

  /** Rows of cells between bars. A cell is XML, a number, or text. */
  private static String sheet(String... rows) {
    StringBuilder xml = new StringBuilder();
    for (int i = 0; i < rows.length; i++) {
      if (!rows[i].isEmpty()) {
        xml.append("<row r='").append(i + 1).append("'>");
        for (String cell : rows[i].split("\\|", -1)) {
          String text = "<c t='inlineStr'><is><t>" + cell + "</t></is></c>";
          String number = cell.isEmpty() ? "<c/>" : "<c><v>" + cell + "</v></c>";
          xml.append(cell.startsWith("<") ? cell : cell.matches("[\\d.]*") ? number : text);
        }
        xml.append("</row>");
      }
    }
    return xml.toString();
  }

  private Path workbook(String... sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml' ContentType='%s.styles+xml'/></Types>"
            .formatted(SPREADSHEET));
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmt numFmtId='164' formatCode='0.0 \"mm\";[Red]0'/><cellXfs>"
            + "<xf numFmtId='0'/><xf numFmtId='16'/><xf numFmtId='164'/></cellXfs></styleSheet>");
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      list.append("<sheet name='S%1$s' r:id='r%1$s'/>".formatted(i));
      links.append("<Relationship Id='r%1$s' Target='s%1$s.xml'/>".formatted(i));
      parts.put(
          "xl/s" + i + ".xml",
          "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
            + ("<sheets>" + list + "</sheets>" + workbookSettings + "</workbook>"));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    return save(zip(parts));
  }

  private static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private Path save(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("book.xlsx"), bytes);
  }
}
