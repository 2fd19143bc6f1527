package dev.dowser.core.plugin;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds the name that a user most likely meant. */
final class Spelling {
  private static final int LETTERS_COMPARED = 64;

  private Spelling() {}

  static String nearest(String typed, Collection<String> valid) {
    String wanted = comparable(typed);
    return valid.stream()
        .min(Comparator.comparingDouble(name -> dissimilarity(wanted, comparable(name))))
        .orElseThrow();
  }

  private static String comparable(String name) {
    return name.substring(0, Math.min(name.length(), LETTERS_COMPARED))
        .toLowerCase(Locale.ROOT)
        .replace('_', '-');
  }

  // "noise" means "noise-variance", although other names are fewer edits away.
  private static double dissimilarity(String a, String b) {
    double share = edits(a, b) / (double) Math.max(1, Math.max(a.length(), b.length()));
    return a.startsWith(b) || b.startsWith(a) ? share / 2 : share;
  }

  // Insertions, deletions, substitutions and swaps of neighbours count one each.
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int substitute = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(substitute, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
