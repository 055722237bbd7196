// Where each node of the drawing goes, as [x, y] with y downward.

const LAYOUT_ROUNDS = 40;
/** Cut edges need room for their numbers, and boxes of hidden nodes for their words. */
const EDGE_LENGTHS = { plain: 1, cut: 1.9, toBox: 2.5 };

/** How much narrower a degree of longitude is than one of latitude, or 1 if the places are not degrees. */
function squeezeOf({ nodes, isProjected }) {
  const known = nodes.map((node) => node.at).filter(Boolean);
  const looksLikeDegrees =
    known.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 85) &&
    known.some(([x]) => !Number.isInteger(x * 10));
  return looksLikeDegrees && !isProjected ? Math.cos((meanPlace(known)[1] * Math.PI) / 180) : 1;
}

const meanPlace = (places) =>
  [0, 1].map((axis) => places.reduce((sum, place) => sum + place[axis], 0) / places.length);

/** The file's coordinates. A node without any goes between its neighbours. */
function mappedPlaces({ nodes, edges }, squeeze) {
  const known = nodes.map((node) => node.at).filter(Boolean);
  const neighbours = nodes.map(() => []);
  for (const [from, to] of edges) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  const places = nodes.map((node) => node.at);
  const missing = range(nodes.length).filter((node) => !places[node]);
  for (let round = 0; round < LAYOUT_ROUNDS; round++) {
    for (const node of missing) {
      const near = neighbours[node].map((other) => places[other]).filter(Boolean);
      if (near.length > 0) places[node] = meanPlace(near);
    }
  }
  // A dead end would otherwise hide under its only neighbour.
  const nudge =
    (greatest(known.map(([x]) => x)) - least(known.map(([x]) => x))) / (8 * Math.sqrt(nodes.length));
  const centre = meanPlace(known);
  for (const node of missing) {
    const [x, y] = places[node] ?? centre;
    places[node] = [x + nudge * Math.cos(node * 2.4), y + nudge * Math.sin(node * 2.4)];
  }
  return places.map(([x, y]) => [x * squeeze, -y]);
}

/** The length of a shortest path between every two nodes, with separate parts a little farther. */
function pathLengths({ nodes, edges }) {
  const lengths = nodes.map((_, from) => Float64Array.from(nodes, (_, to) => (from === to ? 0 : Infinity)));
  // A box with many edges would fold the drawing around itself, unless they are long.
  const degrees = nodes.map(() => 0);
  edges.forEach((edge) => edge.slice(0, 2).forEach((node) => degrees[node]++));
  // Cut edges come last, so that theirs is the length that two nodes keep.
  for (const [from, to, , member] of edges.toSorted((a, b) => (a[3] !== null) - (b[3] !== null))) {
    const box = [from, to].find((node) => nodes[node].size);
    const length = member === null ? EDGE_LENGTHS.plain : EDGE_LENGTHS.cut;
    lengths[from][to] = lengths[to][from] =
      box === undefined ? length : clamp(degrees[box] / 4, EDGE_LENGTHS.toBox, 12);
  }
  lengths.forEach((onward, via) => {
    for (const row of lengths) {
      for (let to = 0; to < row.length; to++) row[to] = Math.min(row[to], row[via] + onward[to]);
    }
  });
  const apart =
    greatest(
      lengths.map((row) => greatest(row.filter(Number.isFinite))),
      1,
    ) + 1;
  return lengths.map((row) => row.map((length) => Math.min(length, apart)));
}

/**
 * Moves pairs of nodes toward the length of the path between them, in shrinking steps (stress
 * minimisation by stochastic gradient descent). Sources end up on the left, and sinks on the right.
 */
function laidOutPlaces(network) {
  const { nodes } = network;
  const lengths = pathLengths(network);
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const places = nodes.map(() => [random(), random()]);
  const pairs = range(nodes.length).flatMap((a) => range(a).map((b) => [a, b, random()]));
  pairs.sort((first, second) => first[2] - second[2]);

  const firstRate = greatest(lengths.map((row) => greatest(row))) ** 2;
  for (let round = 0; round < LAYOUT_ROUNDS; round++) {
    const rate = firstRate * (0.05 / firstRate) ** (round / (LAYOUT_ROUNDS - 1));
    for (const [a, b] of pairs) {
      const [p, q, length] = [places[a], places[b], lengths[a][b]];
      const [dx, dy] = [p[0] - q[0], p[1] - q[1]];
      const gap = Math.sqrt(dx * dx + dy * dy) || 1e-9;
      const pull = (Math.min(1, rate / length ** 2) * (gap - length)) / (2 * gap);
      p[0] -= pull * dx;
      p[1] -= pull * dy;
      q[0] += pull * dx;
      q[1] += pull * dy;
    }
  }
  const [from, to] = ["source", "sink"].map(
    (role) => places[nodes.findIndex((node) => node[role])] ?? places[0],
  );
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return places.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
}
