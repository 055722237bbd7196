// The network's section: the picture, moving about in it, and its key.

/** Which part of the plane is in view. A layout may be stretched to fill the picture, but not a map. */
class Camera {
  constructor(network, isMap) {
    const squeeze = isMap ? squeezeOf(network) : 1;
    const places = isMap ? mappedPlaces(network, squeeze) : laidOutPlaces(network);
    Object.assign(this, { places, isMap, squeeze });
  }

  /** For one unit of the file's x and y. */
  get pixelsPerUnit() {
    return [this.scales[0] * this.squeeze, -this.scales[1]];
  }

  fit(nodes) {
    const [xs, ys] = [0, 1].map((axis) => nodes.map((node) => this.places[node][axis]));
    const scales = [
      [xs, SCENE.width],
      [ys, SCENE.height],
    ].map(([values, room]) => (room - 2 * SCENE.margin) / (greatest(values) - least(values)));
    const even = Number.isFinite(least(scales)) ? least(scales) : 1;
    this.scales = scales.map((scale) => (this.isMap ? even : Math.min(scale, 2.5 * even)));
    this.centre = [xs, ys].map((values) => (greatest(values) + least(values)) / 2);
  }

  zoom(factor) {
    this.scales = this.scales.map((scale) => scale * factor);
  }

  pan(shift) {
    this.centre = this.centre.map((value, axis) => value + shift[axis] / this.scales[axis]);
  }

  project() {
    const middle = [SCENE.width / 2, SCENE.height / 2];
    return this.places.map((place) =>
      place.map((value, axis) => (value - this.centre[axis]) * this.scales[axis] + middle[axis]),
    );
  }
}

function networkCaption({ nodes, nodeCount, edgesOmitted }, isMap, drawnMembers, data) {
  const shown = nodes.filter((node) => !node.size);
  const unplaced = isMap ? shown.filter((node) => !node.at).length : 0;
  return [
    shown.length < nodeCount &&
      `The ${grouped(shown.length)} nodes around the cuts and terminals, of ${grouped(nodeCount)}.`,
    isMap ? "Drawn on the input's coordinates." : "The layout is schematic: only the connections count.",
    unplaced > 0 && `Nodes without any (${grouped(unplaced)}) lie beside their neighbours.`,
    drawnMembers < data.members.count &&
      `Only ${grouped(drawnMembers)} of the ${grouped(data.members.count)} cut ${data.memberNouns[1]} fit; the table has them all.`,
    edgesOmitted && "Some uncut edges are left out.",
  ]
    .filter(Boolean)
    .join(" ");
}

function networkLegend(network, selection) {
  const entry = (shape, text) =>
    html("span", {}, svg("svg", { viewBox: "0 0 28 14", "aria-hidden": true }, shape), text);
  const line = (kind) => svg("line", { class: `edge ${kind}`, x1: 0, x2: 28, y1: 7, y2: 7 });
  const dot = (kind) => svg("circle", { class: `node ${kind}`, cx: 14, cy: 7, r: 5 });
  const cutsVertices = network.nodes.some((node) => Number.isInteger(node.member));
  const sample = (kind) =>
    cutsVertices ? svg("g", { class: `badge ${kind}` }, rectangle([14, 7], 20, 12, { rx: 6 })) : line(kind);
  return [
    entry(sample("cut"), `Cut ${selection.current.title}`),
    selection.solutions.length > 1 && entry(sample("other"), "The other cuts"),
    selection.index < network.sides.length && [
      entry(dot("reached"), "Still reached from the source"),
      entry(dot(""), "Cut off"),
    ],
    network.nodes.some((node) => node.margin && !node.source && !node.sink) &&
      entry(dot("margin"), "Within a terminal's margin"),
    network.edgeNames.length > 0 &&
      html("span", {}, "Edges are named in ", html("i", {}, "italics")),
    html("span", {}, html("b", {}, "S"), " source, ", html("b", {}, "T"), " sink"),
  ];
}

/** Dragging, and the keys that do the same. */
function steer(picture, camera, draw) {
  const moves = { ArrowLeft: [-60, 0], ArrowRight: [60, 0], ArrowUp: [0, -60], ArrowDown: [0, 60] };
  picture.addEventListener("keydown", (event) => {
    if (!moves[event.key]) return;
    event.preventDefault();
    camera.pan(moves[event.key]);
    draw();
  });
  picture.addEventListener("pointermove", (event) => {
    if (event.buttons !== 1) return;
    camera.pan(
      [event.movementX, event.movementY].map((pixels) => (-pixels * SCENE.width) / picture.clientWidth),
    );
    draw();
  });
}

function showNetwork(data, selection) {
  const { network } = data;
  const { nodes, edges } = network;
  const isMap = nodes.some((node) => node.at);
  const camera = new Camera(network, isMap);

  const members = [...edges.map((edge) => edge[3]), ...nodes.map((node) => node.member)].filter(
    Number.isInteger,
  );
  const cuts = range(selection.solutions.length);
  const holders = new Map(
    members.map((member) => [member, cuts.filter((cut) => selection.solutions[cut].holds(member))]),
  );
  const endsOf = (isWanted) => [
    ...edges.filter((edge) => edge[3] !== null && isWanted(edge[3])).flatMap((edge) => edge.slice(0, 2)),
    ...range(nodes.length).filter(
      (node) => Number.isInteger(nodes[node].member) && isWanted(nodes[node].member),
    ),
  ];
  const terminals = range(nodes.length).filter((node) => nodes[node].source || nodes[node].sink);

  const onpointerdown = (event) => {
    const badge = event.target.closest("[data-cut]");
    if (badge) selection.select(Number(badge.dataset.cut));
  };
  const label = "The network with its cuts. Arrow keys move the view.";
  const viewBox = `0 0 ${SCENE.width} ${SCENE.height}`;
  const picture = svg("svg", {
    class: "map",
    viewBox,
    tabindex: 0,
    role: "img",
    "aria-label": label,
    onpointerdown,
  });
  const legend = html("div", { class: "legend aside" });
  const draw = () => {
    picture.replaceChildren(
      svg("g", {}, new Scene(network, camera, holders, selection).elements()),
    );
    legend.replaceChildren();
    filled(legend, {}, networkLegend(network, selection));
  };
  const control = (text, move) =>
    button(text, () => {
      move();
      draw();
    });
  const fitAround = (cutEnds) => {
    const ends = new Set(cutEnds);
    const near = edges
      .filter(([from, to]) => ends.has(from) || ends.has(to))
      .flatMap((edge) => edge.slice(0, 2));
    camera.fit(near.length > 0 ? near : terminals);
  };

  if (isMap && nodes.length > MOST_NAMED_NODES) fitAround(endsOf(() => true));
  else camera.fit(range(nodes.length));
  steer(picture, camera, draw);
  selection.watch(draw);
  const controls = [
    control("Zoom in", () => camera.zoom(1.6)),
    control("Zoom out", () => camera.zoom(1 / 1.6)),
    control("Fit the selected cut", () => fitAround(endsOf((member) => selection.current.holds(member)))),
    control("Fit everything", () => camera.fit(range(nodes.length))),
  ];
  const caption = aside(networkCaption(network, isMap, members.length, data));
  showSection("network", caption, picture, legend, html("div", { class: "controls" }, controls));
}
