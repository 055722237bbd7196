// The solutions, and which of them is selected.

/** Columns of ticks are narrower than columns of names. */
const COLUMNS_AT_ONCE = { ticks: 12, names: 8 };

function fromSteps(steps) {
  let sum = 0;
  return Int32Array.from(steps, (step) => (sum += step));
}

/** A solution holds the members that are common to all, and its `own`, which rise. */
class Solution {
  constructor(entry, isCommon) {
    Object.assign(this, entry, { own: fromSteps(entry.own), isCommon });
  }

  holds(member) {
    let [low, high] = [0, this.own.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.own[middle] < member) low = middle + 1;
      else high = middle;
    }
    return this.own[low] === member || this.isCommon[member] === 1;
  }

  /** The number of the period in which it has a member, if there are periods. */
  periodOf(member) {
    if (this.periods.length === 0) return undefined;
    const held = () => Array.from(this.isCommon.keys()).filter((each) => this.holds(each));
    this.periodsByMember ??= new Map(held().map((each, index) => [each, this.periods[index]]));
    return this.periodsByMember.get(member);
  }

  distance(other) {
    const [a, b] = [this.own, other.own];
    let shared = 0;
    for (let i = 0, j = 0; i < a.length && j < b.length;) {
      const step = a[i] - b[j];
      if (step === 0) shared++;
      if (step <= 0) i++;
      if (step >= 0) j++;
    }
    return a.length + b.length - 2 * shared;
  }
}

class SolutionSelection {
  constructor(solutions, columns) {
    Object.assign(this, { solutions, columns, index: 0, listeners: [] });
  }

  get current() {
    return this.solutions[this.index];
  }

  /** The solutions that tables have room for, among them the selected one. */
  get window() {
    const start = this.index - (this.index % this.columns);
    const first = clamp(this.solutions.length - this.columns, 0, start);
    return this.solutions.slice(first, first + this.columns);
  }

  select(index) {
    this.index = clamp(index, 0, this.solutions.length - 1);
    this.listeners.forEach((listener) => listener());
  }

  /** Calls `listener` now, and after each change. */
  watch(listener) {
    this.listeners.push(listener);
    listener();
  }

  /** The class of a solution's column. */
  mark(solution) {
    return solution === this.current && this.solutions.length > 1 ? "selected" : "";
  }

  headings() {
    const times = (solution) =>
      solution.times > 1 && [" ", html("small", {}, `${grouped(solution.times)} times`)];
    return this.window.map((solution) =>
      html("th", { scope: "col", class: this.mark(solution) }, solution.title, times(solution)),
    );
  }
}

function showSelector(selection) {
  const { solutions, columns } = selection;
  if (solutions.length <= columns) {
    const buttons = solutions.map((solution, index) => button(solution.title, () => selection.select(index)));
    selection.watch(() =>
      buttons.forEach((each, index) => each.setAttribute("aria-pressed", index === selection.index)),
    );
    showSection("selection", html("span", {}, "Select a solution"), buttons);
    return;
  }
  const menu = html(
    "select",
    { "aria-label": "Solution", onchange: () => selection.select(menu.selectedIndex) },
    solutions.map((solution) => html("option", {}, solution.title)),
  );
  const step = (label, by) => button(label, () => selection.select(selection.index + by));
  selection.watch(() => (menu.selectedIndex = selection.index));
  showSection("selection", html("span", {}, "Select a solution"), [
    step("Previous", -1),
    menu,
    step("Next", 1),
    step(`Next ${columns}`, columns),
  ]);
}
