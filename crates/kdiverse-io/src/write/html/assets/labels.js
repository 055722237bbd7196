// The names in a picture of the network: as many as fit, the most telling first.

const MOST_STREET_NAMES = 40;
/** A name needs about so many pixels for each letter. */
const LETTER = { strong: 7.6, plain: 6.6, street: 5.8 };

class Labels {
  constructor(scene) {
    Object.assign(this, scene, { status: (member) => scene.status(member) });
    this.cutEdges = this.drawn.filter((edge) => this.status(edge.member) === "cut");
  }

  elements() {
    const cutEnds = new Set(
      this.cutEdges.filter((edge) => edge.name === undefined || this.isRoomy).flatMap((edge) => edge.ends),
    );
    const weight = (index) => {
      const node = this.nodes[index];
      return node.source || node.sink ? 2 : Number(cutEnds.has(index) || this.status(node.member) === "cut");
    };
    const named = (own) =>
      this.inView
        .filter((node) => !this.nodes[node].size && weight(node) === own)
        .slice(0, MOST_NAMED_NODES)
        .map((node) => this.ofNode(node, own));
    const labels = [named(2), this.ofCutEdges(), named(1), this.ofStreets(), this.isRoomy && named(0)];
    return labels.reverse();
  }

  /** The places around a point where a label may go, the best first. */
  around([x, y], gap, width) {
    const [up, across] = [gap + 8, gap + width / 2 + 2];
    const corners = [
      [1, -1],
      [-1, -1],
      [1, 1],
      [-1, 1],
    ].map(([right, down]) => [x + (right * width) / 2, y + down * up]);
    return [[x, y - up], [x, y + up], [x + across, y], [x - across, y], ...corners, [x, y - up - 12], [x, y + up + 12]];
  }

  ofNode(index, weight) {
    const label = shortName(this.nodes[index].label);
    const width = (weight > 0 ? LETTER.strong : LETTER.plain) * label.length;
    const gap = weight === 2 || this.status(this.nodes[index].member) ? 12 : this.radius + 2;
    const spots = this.around(this.at[index], gap, width);
    const free = spots.filter((place) => this.room.isFree(place, width, 14));
    const own = this.drawn.filter((edge) => edge.ends.includes(index));
    const spot = free.find((place) => !hides(own, place, width)) ?? free[0] ?? (weight === 2 && spots[0]);
    if (!spot) return null;
    this.room.take(spot, width, 14);
    return centred(label, spot, weight > 0 ? "name strong" : "name");
  }

  /** Beside each edge's number, or farther off on a leader where they crowd. */
  ofCutEdges() {
    const named = this.cutEdges.filter((edge) => edge.name !== undefined && isInView(edge.middle));
    return named.slice(0, MOST_NAMED_NODES).map((edge) => {
      const label = shortName(edge.name);
      const width = LETTER.strong * label.length;
      const spots = [12, 28, 48].flatMap((gap) => this.around(edge.middle, gap, width).map((at) => ({ at, gap })));
      const free = spots.filter(({ at }) => this.room.isFree(at, width, 14));
      const spot = free.find(({ at }) => !hides(this.cutEdges, at, width)) ?? free[0];
      if (!spot) return null;
      this.room.take(spot.at, width, 14);
      const [[x1, y1], [x, y]] = [edge.middle, spot.at];
      const leader = { x1, y1, x2: clamp(x1, x - width / 2, x + width / 2), y2: clamp(y1, y - 7, y + 7) };
      return [spot.gap > 12 && svg("line", { class: "leader", ...leader }), centred(label, spot.at, "name of-cut")];
    });
  }

  /** Each other name once, along its line, if enough of that is in view to carry it. */
  ofStreets() {
    const streets = new Map();
    for (const edge of this.drawn) {
      if (edge.name === undefined || !isInView(edge.middle)) continue;
      if (!streets.has(edge.name)) streets.set(edge.name, { edges: [], length: 0 });
      const street = streets.get(edge.name);
      if (this.status(edge.member) === "") street.edges.push(edge);
      street.length += edge.course.length;
    }
    const longest = [...streets].sort((a, b) => b[1].length - a[1].length).slice(0, 10 * MOST_STREET_NAMES);
    const labels = [];
    for (const [name, { edges, length }] of longest) {
      const label = shortName(name);
      const width = LETTER.street * label.length;
      if (labels.length < MOST_STREET_NAMES && length > Math.max(2 * width, 70)) {
        labels.push(...this.ofStreet(label, width, edges));
      }
    }
    return labels;
  }

  ofStreet(label, width, edges) {
    const middle = meanPlace(edges.map((edge) => edge.middle));
    const offset = (edge) => Math.hypot(edge.middle[0] - middle[0], edge.middle[1] - middle[1]);
    for (const edge of edges.toSorted((a, b) => offset(a) - offset(b)).slice(0, 20)) {
      const { place, angle } = edge.course.along(0.5);
      const upright = ((angle + 450) % 180) - 90;
      const [cos, sin] = [Math.cos((upright * Math.PI) / 180), Math.sin((upright * Math.PI) / 180)];
      // A row of small squares stands in for the slanted label.
      const steps = range(Math.ceil(width / 12) + 1).map((step) => Math.min(12 * step, width) - width / 2);
      const squares = steps.map((step) => [place[0] + step * cos, place[1] + step * sin]);
      if (!squares.every((square) => this.room.isFree(square, 16, 16))) continue;
      squares.forEach((square) => this.room.take(square, 16, 16));
      return [svg("g", { transform: `rotate(${upright} ${place.join(" ")})` }, centred(label, place, "name street"))];
    }
    return [];
  }
}

function hides(edges, [x, y], width) {
  const isUnder = ({ place }) => Math.abs(place[0] - x) < width / 2 && Math.abs(place[1] - y) < 8;
  return edges.some((edge) => range(20).some((step) => isUnder(edge.course.along(step / 20))));
}
