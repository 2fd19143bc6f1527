package dev.dowser.cli.report;

import dev.dowser.cli.text.Terminal;
import java.util.Collection;
import java.util.List;

/** Markup that is safe by construction: whatever is not already markup goes in as text. */
final class Html {
  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  /**
   * An element. Children are markup, collections of children, or anything else as text.
   *
   * @param selector a constant such as "p" or "div.tile"
   */
  static Html of(String selector, Object... children) {
    String[] parts = selector.split("\\.", 2);
    String classes = parts.length > 1 ? " class=\"" + parts[1].replace('.', ' ') + '"' : "";
    return new Html(
        "<" + parts[0] + classes + ">" + render(List.of(children)) + "</" + parts[0] + ">");
  }

  /** A table that scrolls sideways if it must. */
  static Html table(List<String> header, List<? extends List<?>> rows) {
    return of(
        "div.scroll",
        of(
            "table",
            of("thead", of("tr", header.stream().map(name -> of("th", name)).toList())),
            of(
                "tbody",
                rows.stream()
                    .map(row -> of("tr", row.stream().map(cell -> of("td", cell)).toList()))
                    .toList())));
  }

  /** This element with one more attribute, whose name is a constant. */
  Html with(String attribute, Object value) {
    int end = markup.indexOf('>');
    return new Html(
        markup.substring(0, end)
            + " "
            + attribute
            + "=\""
            + render(value)
            + '"'
            + markup.substring(end));
  }

  @Override
  public String toString() {
    return markup;
  }

  private static String render(Object child) {
    if (child instanceof Html html) {
      return html.markup;
    }
    if (child instanceof Collection<?> children) {
      StringBuilder all = new StringBuilder();
      children.forEach(each -> all.append(render(each)));
      return all.toString();
    }
    return Terminal.printable(child.toString())
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
