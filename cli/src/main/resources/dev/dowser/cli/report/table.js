const ROWS_SHOWN = 20;

/** Numbers by size, then text by alphabet. */
function compareCells(a, b) {
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return typeof a === "number" ? a - b : String(a).localeCompare(String(b), "en", { numeric: true });
}

/** A table that shows one page of its rows at a time. A row's second cell is its status. */
function drawTable(host, { header, real, rows }) {
  const columns = header.map((_, column) => {
    const numbers = rows.map((row) => row[column]).filter((cell) => typeof cell === "number").sort((a, b) => a - b);
    return { style: numbers.length ? "number" : "", digits: digitsBetween(numbers[0], numbers[numbers.length - 1], 6) };
  });
  const body = element("tbody", "");
  const position = element("span", "");
  let first = 0;

  function cellOf(value, column) {
    const rounded = typeof value === "number" && real[column];
    const cell = element("td", columns[column].style, rounded ? figure(value, columns[column].digits) : String(value ?? ""));
    cell.title = String(value ?? "");
    return cell;
  }

  function show(start) {
    first = start;
    const page = rows.slice(first, first + ROWS_SHOWN);
    body.replaceChildren(...page.map((row) => element("tr", row[1], ...row.map(cellOf))));
    position.textContent = `${first + 1} to ${first + page.length} of ${rows.length}`;
    previous.disabled = first === 0;
    next.disabled = first + ROWS_SHOWN >= rows.length;
  }

  // Empty cells stay last, whichever way the rest are sorted.
  function sortBy(column) {
    const sign = headings[column].getAttribute("aria-sort") === "ascending" ? -1 : 1;
    headings.forEach((heading) => heading.removeAttribute("aria-sort"));
    headings[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    rows.sort((a, b) => (a[column] === null) - (b[column] === null) || sign * compareCells(a[column], b[column]));
    show(0);
  }

  const button = (label, onclick) => Object.assign(element("button", "", label), { onclick });
  const headings = header.map((name, i) =>
    Object.assign(element("th", columns[i].style, element("button", "", name)), { onclick: () => sortBy(i) }));
  const previous = button("Previous", () => show(first - ROWS_SHOWN));
  const next = button("Next", () => show(first + ROWS_SHOWN));
  host.append(element("div", "scroll", element("table", "", element("thead", "", element("tr", "", ...headings)), body)));
  if (rows.length > ROWS_SHOWN) host.append(element("div", "pager", position, previous, next));
  show(0);
}
