// The way that an edge takes through the picture.

class Course {
  /** `bends` are offsets from the start in the file's units, as x and y in turn. `scales` make them pixels. */
  constructor(start, stop, bends, scales) {
    this.points = [start];
    for (let at = 0; at < bends.length; at += 2) {
      this.points.push([start[0] + bends[at] * scales[0], start[1] + bends[at + 1] * scales[1]]);
    }
    this.points.push(stop);
    // Each straight piece, with its length and its angle in degrees.
    this.pieces = this.points.slice(1).map((to, index) => {
      const from = this.points[index];
      const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
      return { from, dx, dy, length: Math.hypot(dx, dy), angle: (Math.atan2(dy, dx) * 180) / Math.PI };
    });
    this.length = this.pieces.reduce((sum, piece) => sum + piece.length, 0);
  }

  /** The place and the angle at a share of the way. */
  along(share) {
    let rest = share * this.length;
    const { pieces } = this;
    const piece = pieces.find((own) => (rest -= own.length) <= 1e-9) ?? pieces.at(-1);
    const step = piece.length > 0 ? 1 + rest / piece.length : 0;
    return { place: [piece.from[0] + step * piece.dx, piece.from[1] + step * piece.dy], angle: piece.angle };
  }

  /** Whether some of it may be in the picture. */
  get isNear() {
    return [SCENE.width, SCENE.height].every(
      (size, axis) => this.points.some((point) => point[axis] > 0) && this.points.some((point) => point[axis] < size),
    );
  }

  get path() {
    return `M${this.points.map((point) => point.map((value) => value.toFixed(1)).join(" ")).join("L")}`;
  }
}
