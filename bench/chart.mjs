const COLOURS = { trpkit: "#0b8a72", "trpkit in C": "#0b8a72", fst: "#c2571a", marisa: "#4a63c8" };
const [WIDTH, HEIGHT, TOP, SIDE] = [176, 170, 62, 40];

/** An SVG with a panel for each word list: size across and lookup time up, both from 0. */
export function chartOf(lists) {
  const text = (x, y, content, more = "") => `<text x="${x.toFixed(0)}" y="${y.toFixed(0)}" ${more}>${content}</text>`;
  const dot = (x, y, name) =>
    `<circle cx="${x.toFixed(0)}" cy="${y.toFixed(0)}" r="5" stroke="${COLOURS[name]}" stroke-width="2" fill="${name.endsWith("C") ? "#fff" : COLOURS[name]}"/>`;
  const panels = lists.flatMap(({ name, points }, index) => {
    const [left, bottom, width] = [index * WIDTH + SIDE, TOP + HEIGHT, WIDTH - SIDE - 12];
    const [bytes, ns] = [0, 1].map((axis) =>
      Number((1.15 * Math.max(...Object.values(points).map((point) => point[axis]))).toPrecision(2)),
    );
    return [
      text(left, TOP - 12, name, 'font-weight="bold"'),
      `<path d="M${left} ${TOP}V${bottom}h${width}" fill="none" stroke="#9aa4ad"/>`,
      text(left - 4, TOP + 9, ns, 'text-anchor="end"'),
      text(left - 4, TOP + 23, "ns", 'text-anchor="end"'),
      text(left - 4, bottom + 14, 0, 'text-anchor="end"'),
      text(left + width, bottom + 14, `${bytes / 1e6} MB`, 'text-anchor="end"'),
      ...Object.entries(points).map(([of, [x, y]]) => dot(left + (width * x) / bytes, bottom - (HEIGHT * y) / ns, of)),
    ];
  });
  const legend = Object.keys(COLOURS).flatMap((name, index) => [
    dot(480 + 100 * index, 17, name),
    text(491 + 100 * index, 21, name),
  ]);
  const title = "File size and lookup time. Nearer to 0 is better.";
  return `${[
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${lists.length * WIDTH} ${TOP + HEIGHT + 26}" font-family="sans-serif" font-size="12" fill="#333c44">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    text(SIDE, 21, title, 'font-size="14"'),
    ...legend,
    ...panels,
    "</svg>",
  ].join("\n")}\n`;
}
