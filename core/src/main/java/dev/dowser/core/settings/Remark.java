package dev.dowser.core.settings;

import dev.dowser.core.numerics.Seeds;
import java.util.HexFormat;

/**
 * A fact that a program adds to the provenance.
 *
 * @param value its text
 * @param isSecret whether only a check of the value may be recorded
 */
public record Remark(String value, boolean isSecret) {
  /** What the journal holds. */
  String recorded() {
    return isSecret ? masked(value) : value;
  }

  // Sixteen bits show all but one change in 65,536, and are too few to confirm a guess.
  static String masked(String secret) {
    long check = 0;
    for (int i = 0; i < secret.length(); i++) {
      check = Seeds.derive(check, "secret", secret.charAt(i));
    }
    return "(secret; check " + HexFormat.of().toHexDigits((short) check) + ")";
  }
}
