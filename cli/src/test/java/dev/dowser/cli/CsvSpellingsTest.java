package dev.dowser.cli;

import static dev.dowser.cli.Cli.dowser;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.cli.csv.Columns;
import dev.dowser.cli.csv.CsvInput;
import dev.dowser.cli.csv.CsvRow;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CsvSpellingsTest {
  private static final String ROWS = "0.5,öl,-1234.5\n1.125,gas,0.002\n";
  private static final String CLEAN = "x,fuel,y\n" + ROWS;

  @TempDir Path folder;
  private Path study;

  @BeforeEach
  void writeStudy() {
    study =
        Cli.write(
            folder.resolve("study.toml"),
            "goal = 'minimize'\n[parameters]\nx = { low = 0, high = 2 }\nfuel.choices = ['öl', 'gas']");
  }

  static List<String> spellings() {
    return List.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN + "\032",
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\r\n"),
        CLEAN.replace("\n", "\n\n,,\n \n"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", "\u00A0,"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t").replace(".", ","),
        CLEAN.replace("ö", "o\u0308"),
        CLEAN.replace("-", "\u2212"),
        CLEAN.replace("0.002", "+2.0D-03").replace("0.5", ".5"),
        CLEAN.replace("-1234.5", "\"-1,234.5\""),
        CLEAN.replace("-1234.5", "-1'234.5"),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replaceAll("[^,\n]+", " \"$0\" "),
        CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace(".", ","),
        CLEAN.replace("1.125", "# second day\n\uFEFFx,fuel,y\n1.125"),
        "# " + CLEAN,
        "x fuel y\n# first day of runs\n" + ROWS.replace(",", " ") + "\n".repeat(200),
        "%" + CLEAN.replace(",", " "),
        "% Model: rig\n% " + CLEAN.replace(",", "  ") + "% end\n",
        "Title\n".repeat(100) + CLEAN,
        "x [mm],fuel,y (kg)\n" + ROWS,
        "X / mm,Fuel (-),y in kg/m^3\n" + ROWS,
        "x (mm), fuel, y (kg)\nRig 2\n" + CLEAN,
        "param_x,params_fuel,y\n" + ROWS,
        "x,fuel,y\nmm,,kg/s\n" + ROWS,
        "x,fuel,y\n-,-,-\n" + ROWS,
        "x  fuel  y\n---  ----  ---\n" + ROWS.replace(",", "  "),
        "x,fuel,y\n[furlong],[-],(1/s)\n" + ROWS,
        ("x,fuel,y\nmm,-,kg\n" + ROWS).replace(",", "  "),
        "x [mm]  fuel  y [kg]\n" + ROWS.replace(",", "  "),
        CLEAN.replaceAll("[^,\n]+", "  \"$0\"").replace(",", "   "),
        "note   x fuel y\n\"a  b\"   0.5  \"öl\" \t -1234.5\n\"\"  1.125   gas 0.002\n",
        "Results of y against x and fuel\n" + CLEAN,
        "Runs of the 5\" rig, May\n\n" + CLEAN,
        "sep=;\nx;fuel;y\n0,5;öl;-1.234,5\n1,125;gas;2,0E-03\n",
        "x;fuel;y\n0,5;öl;-1\u202F234,5\n1,125;gas;0,002\n",
        "Y,FUEL,X\n-1234.5,ÖL,0.5\n0.002,Gas,1.125\n",
        ",\"long\nnote\",x,fuel,y\n0,\"a, \"\"b\"\"\nc\",0.5,öl,-1234.5\n1,5\" pipe,1.125,gas,0.002\n");
  }

  @ParameterizedTest(name = "[{index}]")
  @MethodSource("spellings")
  void anOrdinarySpellingReadsAsTheCleanFile(String text) throws IOException {
    assertReadsAsClean(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32BE, true",
    "windows-1252, false"
  })
  void anyUsualEncodingReadsAlike(String encoding, boolean marked) throws IOException {
    assertReadsAsClean(((marked ? "\uFEFF" : "") + CLEAN).getBytes(Charset.forName(encoding)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x,fuel,y/0.5,gas,1/1,gas,"1,234"           | line 3: column 'y'    | could mean
          x;fuel;y/0,5;gas;1/1;gas;1.234             | line 3: column 'y'    | could mean
          x;fuel;y/1;gas;1.234                       | line 2: column 'y'    | could mean
          x,fuel,y/0.5,gas,1/1,gas,2,5               | line 3                | 4 cells
          x,fuel,y,note/0.5,gas,1,a/1,gas,2,5,b      | line 3                | 5 cells
          x,fuel,y/0.5,gas,1/1,gas                   | line 3: column 'y'    | ends before
          x,fuel,y/0.5,gas,1/1,gas,1.5d              | line 3: column 'y'    | not a number
          x,fuel,y/0.5,gas,1/1 mm,gas,2              | line 3: column 'x'    | without a unit
          x,fuel,y/0.5,gas,1/,gas,2                  | line 3: column 'x'    | is empty
          x,fuel,y/0.5,gas,1/1e999,gas,2             | line 3: column 'x'    | too large
          x,fuel,y/0.5,gas,1/1,gaz,2                 | line 3: column 'fuel' | did you mean 'gas'?
          x,fuel,y,note/0.5,gas,1,"oops/1,gas,2,fine | line 2                | never closed
          x,fuel,y,y/0.5,gas,1,2                     | line 1                | both named 'y'
          Title/x,fule,y/0.5,gas,1                   | line 2                | no column is named 'fuel'
          x [mm],x [in],fuel,y/1,1,gas,1             | line 1                | --column 'x=x [mm]'
          x,fuel,y/0.5,gas,1/mm,,kg                  | line 3: column 'y'    | not a number
          x,fuel,y/m,gas,kg/0.5,gas,1                | line 2: column 'y'    | not a number
          x,fuel,y/0.5,gas,10-100                    | line 2: column 'y'    | not a number
          x,fuel,y/0.5,gas,#REF!                     | line 2: column 'y'    | mend the formula
          0.5,gas,1                                  | line 1                | no column is named 'x'
          ``                                         | data.csv              | is empty
          """)
  void whatIsWrongOrAmbiguousIsNamedAndNothingIsImported(String rows, String place, String cause) {
    dowser("import", study, data(rows.replace('/', '\n'))).isRefused("data.csv", place, cause);
    assertThat(dowser("trials", study).rows()).isEmpty();
  }

  @Test
  void filesPastTheLimitsAreRefused() {
    dowser("import", study, data("Title\n".repeat(101) + CLEAN)).isRefused("limit of 100 lines");
    dowser("import", study, data("x fuel y runs\n" + "Title\n".repeat(100) + CLEAN))
        .isRefused("limit of 100 lines");
    dowser("import", study, data("\n".repeat(101) + CLEAN)).isRefused("limit of 100 lines");
    dowser("import", study, data("x".repeat((1 << 24) + 1))).isRefused("line 1", "limit");
    dowser("import", study, data("x,fuel,y\n" + "1,gas,1\n".repeat(200_001)))
        .isRefused("200000 rows");
  }

  @Test
  void namesThatDifferOnlyInCaseAreKeptApart() {
    CsvInput both = open(data("T,t\n1,2\n"), List.of("t", "T"));
    assertThat(both.rows().get(0).number("t")).isEqualTo(2);
  }

  @Test
  void everyGuessIsSaidInANote() {
    Path data = data("x [mm],fuel,y\n,,kg\n0.5,gas,0.577-104\n1,gas,-.1+101\n");
    assertThat(dowser("import", study, data).succeeds().err())
        .contains("'x [mm]' as x", "line 2 is taken for units", "0.577e-104");
    assertThat(dowser("trials", study).column("y")).containsExactly("5.77E-105", "-1.0E100");
  }

  @Test
  void unitsDoNotMergeNamesThatDifferOnlyInCase() {
    CsvRow row = open(data("T [K],t [s]\n1,2\n"), List.of("t", "T")).rows().get(0);
    assertThat(List.of(row.number("T"), row.number("t"))).containsExactly(1.0, 2.0);
  }

  @Test
  void aRowOfUnitsIsNotTheHeaderOfATableWhoseColumnsAreUnknown() {
    CsvInput csv = open(data("depth,speed\nm,m/s\n1,2\n"), List.of());
    assertThat(csv.columns()).containsExactly("depth", "speed");
    assertThat(csv.rows()).extracting(row -> row.number("speed")).containsExactly(2.0);
    assertThat(open(data("Rig, May\nm,s\n1,2\n"), List.of()).columns()).containsExactly("m", "s");
  }

  @Test
  void aSingleColumnMayHaveDecimalCommas() {
    CsvInput csv = open(data("Points to try\nx\n0,5\n1,250\n"), List.of("x"));
    assertThat(csv.rows()).extracting(row -> row.number("x")).containsExactly(0.5, 1.25);
    assertThat(open(data("x\n1.250\n"), List.of("x")).rows().get(0).number("x")).isEqualTo(1.25);
  }

  @Test
  void aTableIsFoundWithoutKnowingItsColumns() {
    CsvInput csv = open(data("Snapshots, May\n\nu;v w\n0,5;2\n"), List.of());
    assertThat(csv.columns()).containsExactly("u", "v w");
    assertThat(csv.rows().get(0).number("u")).isEqualTo(0.5);
  }

  private void assertReadsAsClean(byte[] saved) throws IOException {
    dowser("import", study, Files.write(folder.resolve("data.csv"), saved)).succeeds();
    assertThat(dowser("trials", study).out().lines().skip(1))
        .containsExactly("1,done,0.5,öl,-1234.5,import,", "2,done,1.125,gas,0.002,import,");
  }

  private static CsvInput open(Path file, List<String> required) {
    return CsvInput.of(file, null, Columns.of(required), note -> {});
  }

  private Path data(String text) {
    return Cli.write(folder.resolve("data.csv"), text);
  }
}
