// One picture of the network: its edges, its nodes and the numbers of the cuts.

const SCENE = { width: 1040, height: 500, margin: 44 };
/** With more cuts than this, only the selected one carries its number. */
const MOST_NUMBERED_CUTS = 12;
const MOST_BADGES = 120;
/** With more nodes than this in view, only the terminals and the ends of the selected cut are named. */
const MOST_NAMED_NODES = 70;
/** With more than this, arrows would hide the streets. */
const MOST_ARROWED_NODES = 400;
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
  /** `holders` has the cuts that hold each member. */
  constructor(network, camera, holders, selection) {
    const at = camera.project();
    Object.assign(this, network, { at, holders, selection, room: new Room() });
    this.inView = range(at.length).filter((node) => isInView(at[node]));
    this.isRoomy = this.inView.length <= MOST_NAMED_NODES;
    this.radius = clamp(45 / Math.sqrt(this.inView.length), 1.5, 6);
    this.side = network.sides[selection.index];
    const edges = network.edges.map(([from, to, isDirected, member, name, bends = []]) => {
      const course = new Course(at[from], at[to], bends, camera.pixelsPerUnit);
      return { ends: [from, to], isDirected, member, name: network.edgeNames[name], course };
    });
    this.drawn = edges.filter((edge) => edge.course.isNear);
    this.drawn.forEach((edge) => (edge.middle = edge.course.along(0.5).place));
  }

  status(member) {
    if (member === null || member === undefined || this.holders.get(member).length === 0) return "";
    return this.holders.get(member).includes(this.selection.index) ? "cut" : "other";
  }

  elements() {
    const ranks = { "": 0, other: 1, cut: 2 };
    const edges = this.drawn.toSorted((a, b) => ranks[this.status(a.member)] - ranks[this.status(b.member)]);
    const lines = edges.map((edge) => this.edge(edge));
    const nodes = this.inView.map((node) => this.node(node));
    const badges = this.badges();
    const isTerminal = (index) =>
      this.nodes[this.inView[index]].source || this.nodes[this.inView[index]].sink;
    const [terminals, others] = [true, false].map((kind) =>
      nodes.filter((_, index) => isTerminal(index) === kind),
    );
    return [lines, others, badges, terminals, this.signposts(), new Labels(this).elements()];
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

  edge({ ends, isDirected, member, name, course }) {
    const d = course.path;
    if (ends.some((end) => this.nodes[end].size)) return svg("path", { class: "edge rest", d });
    const side = this.side && ends.every((end) => this.side[end] === "1") ? "reached" : "";
    const title = name !== undefined && svg("title", {}, name);
    const line = svg("path", { class: `edge ${this.status(member) || side}`, d }, title);
    if (!isDirected || course.length < 24 || this.inView.length > MOST_ARROWED_NODES) return line;
    const transform = `translate(${this.at[ends[1]].join(" ")}) rotate(${course.pieces.at(-1).angle})`;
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
    if (this.isRoomy) this.room.take(place, 2 * this.radius, 2 * this.radius);
    return svg("circle", { class: `node ${reached}${margin}`, cx: place[0], cy: place[1], r: this.radius }, title);
  }

  /** The selected cut's are always drawn, and the others' where there is room. */
  badges() {
    const { selection } = this;
    const spots = [
      ...this.drawn.map(({ member, middle }) => ({ member, place: middle, isEdge: true })),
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
}
