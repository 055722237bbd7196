// The heat map of pairwise distances: a table of numbers while they fit, and else a picture.

const MOST_IN_HEAT_TABLE = 14;
const MOST_IN_HEAT_PICTURE = 200;
/** The members compared in making the picture. */
const HEAT_WORK = 6e7;

/** One hue that darkens with distance, so that it reads the same in grey. */
const heatLightness = (share) => 97 - 67 * share;
const heatColour = (share) => `hsl(209 62% ${heatLightness(share)}%)`;

function heatTable(solutions, distances, shade) {
  const cell = (distance) => {
    const share = shade(distance);
    const style = `background: ${heatColour(share)}; color: ${heatLightness(share) < 46 ? "#fff" : "#000"}`;
    return html("td", { style }, distance > 0 ? grouped(distance) : "–");
  };
  const heading = (scope) => (solution) => html("th", { scope }, solution.title);
  const table = html(
    "table",
    { class: solutions.length > 8 ? "heat dense" : "heat", style: `--columns: ${solutions.length}` },
    html("thead", {}, html("tr", {}, html("td"), solutions.map(heading("col")))),
    html(
      "tbody",
      {},
      solutions.map((solution, row) => html("tr", {}, heading("row")(solution), distances[row].map(cell))),
    ),
  );
  return scroller(table, "Distances");
}

function heatPicture(solutions, distances, shade) {
  const size = solutions.length;
  const scale = `${solutions[0].title} is at the top left and ${solutions.at(-1).title} at the bottom right. The darkest is ${grouped(greatest(distances.flat()))}.`;
  const reading = aside(
    "Point at a square for its number, or select a solution and see the foot of the table.",
  );
  const onpointermove = (event) => {
    const at = (offset) => clamp(Math.floor((offset / canvas.clientWidth) * size), 0, size - 1);
    const [row, column] = [at(event.offsetY), at(event.offsetX)];
    reading.textContent = `${solutions[row].title} and ${solutions[column].title} differ by ${grouped(distances[row][column])}.`;
  };
  const canvas = html("canvas", {
    width: size,
    height: size,
    role: "img",
    "aria-label": scale,
    onpointermove,
  });
  const pen = canvas.getContext("2d");
  distances.forEach((line, row) =>
    line.forEach((distance, column) => {
      pen.fillStyle = heatColour(shade(distance));
      pen.fillRect(column, row, 1, 1);
    }),
  );
  return [canvas, aside(scale), reading];
}

function showDistances(data, all) {
  const affordable = Math.floor(
    Math.sqrt(
      HEAT_WORK /
        greatest(
          all.map((solution) => solution.own.length),
          1,
        ),
    ),
  );
  const solutions = evenSample(all, clamp(affordable, MOST_IN_HEAT_TABLE, MOST_IN_HEAT_PICTURE));
  const distances = solutions.map(() => solutions.map(() => 0));
  solutions.forEach((solution, row) => {
    for (const column of range(row))
      distances[row][column] = distances[column][row] = solution.distance(solutions[column]);
  });
  const apart = distances.flat().filter((distance) => distance > 0);
  const [nearest, farthest] = [least(apart), greatest(apart)];
  const shade = (distance) =>
    distance === 0 ? 0 : 0.25 + (0.75 * (distance - nearest)) / (farthest - nearest || 1);
  const sampled = solutions.length < data.distinct && ` This is an even sample of ${solutions.length}.`;
  const draw = solutions.length <= MOST_IN_HEAT_TABLE ? heatTable : heatPicture;
  showSection(
    "distances",
    aside(
      `The number of ${data.memberNouns[1]} that only one of two solutions has. Darker is farther.`,
      sampled,
    ),
    draw(solutions, distances, shade),
  );
}
