// Charts: the best value against k, and sharing against capacity.

const CHART = { width: 520, height: 230, left: 56, right: 24, top: 26, bottom: 38 };
const LABEL_ROOM = 32;

/** Round numbers that span the values and zero. */
function ticks(values) {
  const [low, high] = [Math.min(0, least(values)), greatest(values, 0)];
  const rough = (high - low || 1) / 4;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((factor) => factor * unit >= rough);
  const first = Math.floor(low / step);
  return range(Math.max(2, Math.ceil(high / step) - first + 1)).map((index) => (first + index) * step);
}

/** Each point has a place `at` along the axis, a `value`, and perhaps `isAsked`. */
function chart(points, axis, label) {
  const { width, height, left, right, top, bottom } = CHART;
  const levels = ticks(points.map((point) => point.value));
  const between = (value, low, high) => (value - low) / (high - low || 1);
  const x = (at) => left + 14 + (width - left - right - 14) * between(at, points[0].at, points.at(-1).at);
  const y = (value) => height - bottom - (height - top - bottom) * between(value, levels[0], levels.at(-1));
  const short = (value) =>
    value.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 });
  const text = (content, at, attributes) =>
    svg("text", { x: at[0], y: at[1], "text-anchor": "middle", ...attributes }, content);
  const level = (value) => [
    svg("line", { class: "grid", x1: left, x2: width - right, y1: y(value), y2: y(value) }),
    text(short(value), [left - 8, y(value) + 4], { class: "tick", "text-anchor": "end" }),
  ];
  const mark = ({ at, value, isAsked }) => [
    svg("circle", { class: isAsked ? "point asked" : "point", cx: x(at), cy: y(value), r: isAsked ? 6 : 3.5 }),
    text(short(value), [x(at), y(value) - 12], { class: isAsked ? "name strong" : "name" }),
    text(grouped(at), [x(at), height - bottom + 16], { class: "tick" }),
  ];
  const labelled = [];
  for (const point of points) {
    const isCrowded = (other) => x(point.at) - x(other.at) < LABEL_ROOM;
    if (point.isAsked && labelled.length > 0 && isCrowded(labelled.at(-1))) labelled.pop();
    if (labelled.length === 0 || !isCrowded(labelled.at(-1))) labelled.push(point);
  }
  return svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label },
    levels.map(level),
    svg("polyline", {
      class: "trend",
      points: points.map(({ at, value }) => `${x(at)},${y(value)}`).join(" "),
    }),
    labelled.map(mark),
    text(axis, [(left + width - right) / 2, height - 4], { class: "tick" }),
  );
}

function exactTotals(titles, rows) {
  const line = ([first, ...rest]) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, first),
      rest.map((cell) => html("td", {}, cell)),
    );
  const heads = titles.map((title) => html("th", { scope: "col" }, title));
  const table = html("table", {}, html("thead", {}, html("tr", {}, heads)), html("tbody", {}, rows.map(line)));
  return html("details", {}, html("summary", {}, "Exact totals"), table);
}

function showCurve(curve) {
  const name = curve.meanName;
  const points = curve.points
    .filter(([, , divisor]) => divisor > 0)
    .map(([k, total, divisor]) => ({ at: k, value: Number(total) / divisor, isAsked: k === curve.asked }));
  showSection(
    "curve",
    aside(
      `The best possible ${name} for each k, with repeats allowed. The filled point is the k that was asked.`,
    ),
    chart(points, "k, the number of solutions", `The best ${name} against k`),
    exactTotals(
      ["k", `Best ${curve.name}`],
      curve.points.map(([k, total]) => [grouped(k), total]),
    ),
  );
}

function showTradeOff({ about, titles, corners }) {
  const points = corners.map(([, percent, overlap]) => ({ at: Number(percent), value: Number(overlap) }));
  showSection(
    "trade-off",
    aside(about),
    chart(points, titles[1], `The least ${titles[2]} against capacity`),
    exactTotals(titles.map(capitalised), corners),
  );
}
