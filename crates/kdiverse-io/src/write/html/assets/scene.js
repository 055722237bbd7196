// One picture of the network: its edges, nodes, the numbers of the cuts, and the names that fit.

const SCENE = { width: 1040, height: 500, margin: 44 };
/** With more cuts than this, only the selected one carries its number. */
const MOST_NUMBERED_CUTS = 12;
const MOST_BADGES = 120;
/** With more nodes than this in view, only the terminals and the ends of the selected cut are named. */
const MOST_NAMED_NODES = 70;
const LONGEST_NAME = 28;

/** Rectangles that labels must keep clear of. */
class Room {
  taken = [];

  take([x, y], width, height) {
    this.taken.push({ x, y, width, height });
  }

  isFree([x, y], width, height) {
    const isInside =
      x > width / 2 && x < SCENE.width - width / 2 && y > height / 2 && y < SCENE.height - height / 2;
    const meets = (box) =>
      Math.abs(box.x - x) < (box.width + width) / 2 && Math.abs(box.y - y) < (box.height + height) / 2;
    return isInside && !this.taken.some(meets);
  }
}

const isInView = ([x, y]) => x > 0 && x < SCENE.width && y > 0 && y < SCENE.height;
const centred = (content, [x, y], className) =>
  svg("text", { class: className, x, y: y + 4, "text-anchor": "middle" }, content);
const rectangle = ([x, y], width, height, attributes) =>
  svg("rect", { x: x - width / 2, y: y - height / 2, width, height, ...attributes });

function shortName(name) {
  const letters = [...name];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
}

class Scene {
  /** `at` has each node's place in the picture, and `holders` the cuts that hold each member. */
  constructor(network, at, holders, selection) {
    Object.assign(this, network, { at, holders, selection, room: new Room() });
    this.inView = range(at.length).filter((node) => isInView(at[node]));
    this.radius = clamp(45 / Math.sqrt(this.inView.length), 2, 6);
    this.side = network.sides[selection.index];
  }

  status(member) {
    if (member === null || member === undefined || this.holders.get(member).length === 0) return "";
    return this.holders.get(member).includes(this.selection.index) ? "cut" : "other";
  }

  elements() {
    const ranks = { "": 0, other: 1, cut: 2 };
    const edges = this.edges.toSorted((a, b) => ranks[this.status(a[3])] - ranks[this.status(b[3])]);
    const lines = edges.map((edge) => this.edge(edge));
    const nodes = this.inView.map((node) => this.node(node));
    const badges = this.badges();
    const isTerminal = (index) =>
      this.nodes[this.inView[index]].source || this.nodes[this.inView[index]].sink;
    const [terminals, others] = [true, false].map((kind) =>
      nodes.filter((_, index) => isTerminal(index) === kind),
    );
    return [lines, others, badges, terminals, this.signposts(), this.names()];
  }

  /** Says at the frame where the source or the sink lies, if it is out of view. */
  signposts() {
    return ["source", "sink"].map((role) => {
      const node = this.nodes.findIndex((each) => each[role] && !each.size);
      if (node < 0 || this.inView.some((other) => this.nodes[other][role])) return null;
      const [dx, dy] = [this.at[node][0] - SCENE.width / 2, this.at[node][1] - SCENE.height / 2];
      const arrow = "→↘↓↙←↖↑↗".at(Math.round(Math.atan2(dy, dx) / (Math.PI / 4)));
      const label = `${arrow} ${capitalised(role)}: ${shortName(this.nodes[node].label)}`;
      const width = 7.6 * label.length + 12;
      const reach = Math.min(
        (SCENE.width - width - 12) / Math.abs(2 * dx),
        (SCENE.height - 36) / Math.abs(2 * dy),
      );
      const place = [SCENE.width / 2 + reach * dx, SCENE.height / 2 + reach * dy];
      this.room.take(place, width, 24);
      return [rectangle(place, width, 24, { class: "node", rx: 5 }), centred(label, place, "letter")];
    });
  }

  edge([from, to, isDirected, member]) {
    const [[x1, y1], [x2, y2]] = [this.at[from], this.at[to]];
    if (this.nodes[from].size || this.nodes[to].size)
      return svg("line", { class: "edge rest", x1, y1, x2, y2 });
    const line = svg("line", { class: `edge ${this.status(member)}`, x1, y1, x2, y2 });
    const length = Math.hypot(x2 - x1, y2 - y1);
    if (!isDirected || length < 24) return line;
    const transform = `translate(${x2} ${y2}) rotate(${(Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI})`;
    return [line, svg("path", { class: "arrow", transform, d: `M${-this.radius - 1} 0l-7 3v-6z` })];
  }

  node(index) {
    const [node, place] = [this.nodes[index], this.at[index]];
    if (node.size) {
      const roles = ["source", "sink"].filter((role) => node[role]).map((role) => `, with ${role}s`);
      const label = `${grouped(node.size)} more nodes${roles.join("")}`;
      this.room.take(place, 7 * label.length + 12, 26);
      return [
        rectangle(place, 7 * label.length + 12, 26, { class: "box", rx: 6 }),
        centred(label, place, "tick"),
      ];
    }
    const reached = this.side?.[index] === "1" || node.source ? "reached" : "";
    const margin = node.margin ? " margin" : "";
    const title = svg("title", {}, node.label);
    if (node.source || node.sink) {
      this.room.take(place, 22, 22);
      const square = rectangle(place, 20, 20, { class: `node terminal ${reached}`, rx: 3 });
      return svg("g", {}, title, square, centred(node.source ? "S" : "T", place, "letter"));
    }
    if (this.inView.length <= MOST_NAMED_NODES) this.room.take(place, 2 * this.radius, 2 * this.radius);
    return svg("circle", { class: `node ${reached}${margin}`, cx: place[0], cy: place[1], r: this.radius }, title);
  }

  /** The selected cut's are always drawn, and the others' where there is room. */
  badges() {
    const { selection } = this;
    const middle = (from, to) => [0, 1].map((axis) => (this.at[from][axis] + this.at[to][axis]) / 2);
    const spots = [
      ...this.edges.map(([from, to, , member]) => ({ member, place: middle(from, to), isEdge: true })),
      ...this.nodes.map(({ member }, node) => ({ member, place: this.at[node] })),
    ];
    const showsAll = selection.solutions.length <= MOST_NUMBERED_CUTS;
    const badge = ({ member, place }, status) => {
      const cuts = showsAll ? this.holders.get(member) : [selection.index];
      const label = cuts.map((cut) => selection.solutions[cut].title.slice(1)).join(",");
      const width = 6.5 * label.length + 12;
      const next = cuts[(cuts.indexOf(selection.index) + 1) % cuts.length];
      this.room.take(place, width, 18);
      const attributes = { class: `badge ${status}`, "data-cut": next };
      return svg("g", attributes, rectangle(place, width, 18, { rx: 9 }), centred(label, place, ""));
    };
    const ring = ({ place }, status) =>
      svg("circle", { class: `edge ${status}`, cx: place[0], cy: place[1], r: this.radius + 3 });
    const drawn = ["cut", "other"].map((status) => {
      const own = spots.filter((spot) => this.status(spot.member) === status);
      const isNumbered = own.length <= MOST_BADGES && (status === "cut" || showsAll);
      return own.map((spot) => {
        const fits = status === "cut" || !spot.isEdge || this.room.isFree(spot.place, 12, 12);
        return isNumbered && fits ? badge(spot, status) : !spot.isEdge && ring(spot, status);
      });
    });
    return drawn.reverse();
  }

  names() {
    const cutEnds = new Set(
      this.edges.filter((edge) => this.status(edge[3]) === "cut").flatMap((edge) => edge.slice(0, 2)),
    );
    const weight = (index) => {
      const node = this.nodes[index];
      return node.source || node.sink ? 2 : Number(cutEnds.has(index) || this.status(node.member) === "cut");
    };
    const named = this.inView.filter(
      (node) => !this.nodes[node].size && (weight(node) > 0 || this.inView.length <= MOST_NAMED_NODES),
    );
    return named
      .sort((a, b) => weight(b) - weight(a))
      .slice(0, MOST_NAMED_NODES)
      .map((node) => this.name(node, weight(node)));
  }

  name(index, weight) {
    const label = shortName(this.nodes[index].label);
    const [[x, y], width] = [this.at[index], (weight > 0 ? 7.6 : 6.6) * label.length];
    const gap = weight === 2 || this.status(this.nodes[index].member) ? 12 : this.radius + 2;
    const [up, across] = [gap + 8, gap + width / 2 + 2];
    const corners = [
      [1, -1],
      [-1, -1],
      [1, 1],
      [-1, 1],
    ].map(([right, down]) => [x + (right * width) / 2, y + down * up]);
    const spots = [
      [x, y - up],
      [x, y + up],
      [x + across, y],
      [x - across, y],
      ...corners,
      [x, y - up - 12],
      [x, y + up + 12],
    ];
    const free = spots.filter((place) => this.room.isFree(place, width, 14));
    const spot =
      free.find((place) => !this.hidesEdgeOf(index, place, width)) ?? free[0] ?? (weight === 2 && spots[0]);
    if (!spot) return null;
    this.room.take(spot, width, 14);
    return centred(label, spot, weight > 0 ? "name strong" : "name");
  }

  hidesEdgeOf(node, [x, y], width) {
    return this.edges.some(([from, to]) => {
      if (from !== node && to !== node) return false;
      const along = (step) =>
        [0, 1].map((axis) => this.at[from][axis] + (step / 20) * (this.at[to][axis] - this.at[from][axis]));
      return range(20)
        .map(along)
        .some((point) => Math.abs(point[0] - x) < width / 2 && Math.abs(point[1] - y) < 8);
    });
  }
}
