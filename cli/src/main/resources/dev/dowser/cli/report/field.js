const BLUES = [[246, 250, 254], [200, 222, 246], [132, 180, 228], [62, 126, 199]];
const SHADES = {
  DARK_WHEN_HIGH: BLUES,
  DARK_WHEN_LOW: [...BLUES].reverse(),
  WARM: [[255, 252, 243], [253, 230, 178], [248, 180, 100], [226, 108, 48]],
  MASS: [[255, 255, 255], [205, 224, 246], [124, 170, 226], [31, 102, 193]],
};
const FIELD_PIXELS = 640;

/** The colour of each band of a field, from below its first level to above its last. */
function bandColours(field) {
  const stops = SHADES[field.shade];
  return Array.from({ length: field.levels.length + 1 }, (_, band) => {
    const place = (band / Math.max(1, field.levels.length)) * (stops.length - 1);
    const stop = Math.min(stops.length - 2, Math.floor(place));
    return stops[stop].map((from, i) => Math.round(from + (place - stop) * (stops[stop + 1][i] - from)));
  });
}

/** A field's value at shares of its width and height, interpolated; NaN where it is blank. */
function valueAt(field, across, up) {
  const nodes = Math.round(Math.sqrt(field.values.length));
  const x = across * (nodes - 1);
  const y = up * (nodes - 1);
  const column = Math.min(nodes - 2, Math.floor(x));
  const row = Math.min(nodes - 2, Math.floor(y));
  let sum = 0;
  let total = 0;
  for (let corner = 0; corner < 4; corner++) {
    const value = field.values[(row + (corner >> 1)) * nodes + column + (corner & 1)];
    const weight = (corner & 1 ? x - column : 1 + column - x) * (corner >> 1 ? y - row : 1 + row - y);
    sum += value === null ? 0 : weight * value;
    total += value === null ? 0 : weight;
  }
  return total > 0.7 ? sum / total : NaN;
}

/** Filled contours as an image, since ECharts has no such chart. */
function paintField(field) {
  const size = field.name ? FIELD_PIXELS : FIELD_PIXELS / 2;
  const values = new Float64Array(size * size).map((_, i) =>
    valueAt(field, ((i % size) + 0.5) / size, 1 - (Math.floor(i / size) + 0.5) / size));
  const colours = bandColours(field);
  const image = new ImageData(size, size);
  const straddles = (a, b) => field.outline !== null && (a - field.outline) * (b - field.outline) < 0;
  values.forEach((value, i) => {
    let band = 0;
    while (value > field.levels[band]) band++;
    const outlined = straddles(value, values[i + 3 * size]) || (i % size < size - 3 && straddles(value, values[i + 3]));
    image.data.set(Number.isNaN(value) ? [205, 208, 212] : outlined ? [198, 47, 59] : colours[band], 4 * i);
    image.data[4 * i + 3] = 255;
  });
  const canvas = Object.assign(document.createElement("canvas"), { width: size, height: size });
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

/** The key to a field's colours. */
function shadeKey(field) {
  const { levels } = field;
  const digits = digitsBetween(levels[0], levels[levels.length - 1], 3);
  const swatches = bandColours(field).map((colour) => {
    const swatch = element("span", "");
    swatch.style.background = `rgb(${colour})`;
    return swatch;
  });
  const labels = swatches.map((_, i) => {
    const shown = i < levels.length && i % (digits > 4 ? 7 : 2) === 0;
    return element("span", "", shown ? figure(levels[i], digits) : "");
  });
  const blank = field.values.includes(null) ? "; grey breaks a constraint" : "";
  return element("div", "shades",
    element("div", "swatches", ...swatches), element("div", "levels", ...labels), field.name + blank);
}
