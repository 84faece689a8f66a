// Draws the README's chart: a small panel for each word list, with the memory in use across and lookup time up, both from 0.

const SERIES = {
  trpkit: { stroke: "#0b8a72", fill: "#fff" },
  accelerated: { stroke: "#0b8a72", fill: "#0b8a72" },
  fst: { stroke: "#c2571a", fill: "#c2571a" },
  marisa: { stroke: "#4a63c8", fill: "#4a63c8" },
  dawgdic: { stroke: "#7d7d7d", fill: "#7d7d7d" },
};
const TITLE = "Memory and lookup time. Nearer to 0 is better.";
const COLUMNS = 4;
/** In pixels: the title and legend, a panel's whole cell, and the plot within it. */
const HEADER = 36;
const CELL = { width: 220, height: 190 };
const PLOT = { left: 56, top: 30, width: 150, height: 130 };

const text = (x, y, content, more = "") => `<text x="${x.toFixed(0)}" y="${y.toFixed(0)}"${more}>${content}</text>`;
const label = (x, y, content) => text(x, y, content, ' text-anchor="end"');

function dot(x, y, series) {
  const { stroke, fill } = SERIES[series];
  return `<circle cx="${x.toFixed(0)}" cy="${y.toFixed(0)}" r="4.5" stroke="${stroke}" stroke-width="2" fill="${fill}"/>`;
}

/** `points` has the bytes and nanoseconds of each series. */
function panel({ name, points }, index) {
  const left = (index % COLUMNS) * CELL.width + PLOT.left;
  const top = HEADER + Math.floor(index / COLUMNS) * CELL.height + PLOT.top;
  const bottom = top + PLOT.height;
  // Each axis ends at a round number a little beyond its largest point.
  const [bytes, ns] = [0, 1].map((axis) =>
    Number((1.15 * Math.max(...Object.values(points).map((point) => point[axis]))).toPrecision(2)),
  );
  return [
    text(left, top - 10, name, ' font-weight="bold"'),
    `<path d="M${left} ${top}V${bottom}h${PLOT.width}" fill="none" stroke="#9aa4ad"/>`,
    label(left - 4, top + 9, `${ns} ns`),
    label(left - 4, bottom + 14, 0),
    label(left + PLOT.width, bottom + 14, `${bytes / 1e6} MB`),
    ...Object.entries(points).map(([series, [x, y]]) =>
      dot(left + (PLOT.width * x) / bytes, bottom - (PLOT.height * y) / ns, series),
    ),
  ];
}

/** The text of an SVG file. */
export function chartOf(lists) {
  const [width, height] = [COLUMNS * CELL.width, HEADER + Math.ceil(lists.length / COLUMNS) * CELL.height];
  const legend = Object.keys(SERIES).flatMap((series, index) => {
    const x = width - 100 * (Object.keys(SERIES).length - index);
    return [dot(x, 17, series), text(x + 11, 21, series)];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" fill="#333c44">`,
    `<title>${TITLE}</title><rect width="100%" height="100%" fill="#fff"/>`,
    text(PLOT.left, 21, TITLE, ' font-size="14"'),
    ...legend,
    ...lists.flatMap(panel),
    "</svg>\n",
  ].join("\n");
}
