// The solutions side by side: a searchable table, of which only a page of rows is ever built.

const ROWS_AT_ONCE = 30;
const ROWS_IN_PRINT = 2000;
const NAMES_IN_A_CELL = 40;

/** Each way to arrange the members in rows. Without a `label`, a row is one member, which is ticked. */
function arrangements({ grids, members, periodNames }) {
  return grids.map((grid) => {
    const other = grids[grid.opposite];
    if (other) return { ...grid, periodNames, label: (member) => other.names[other.owners[member]] };
    if (grid.entries) return { ...grid, periodNames, label: (member) => grid.entries[member] };
    return { ...grid, owners: range(members.count) };
  });
}

/** Ignores letter case and accents. */
const searchable = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function buildRows(arrangement, solutions) {
  const uses = new Int32Array(arrangement.owners.length);
  for (const solution of solutions) solution.own.forEach((member) => uses[member]++);
  const rows = arrangement.names.map((name, index) => ({ name, index, members: [], differs: false }));
  arrangement.owners.forEach((owner, member) => {
    if (uses[member] === 0 && !solutions[0].isCommon[member]) return;
    rows[owner].members.push(member);
    rows[owner].differs ||= uses[member] > 0 && uses[member] < solutions.length;
  });
  if (arrangement.label) return rows;
  // Ticks form a staircase when each member stands with the first solution that holds it.
  const firstHolder = new Int32Array(uses.length).fill(solutions.length);
  solutions.forEach((solution, index) => {
    for (const member of solution.own) firstHolder[member] = Math.min(firstHolder[member], index);
  });
  return rows
    .filter((row) => row.members.length > 0)
    .sort((a, b) => firstHolder[a.index] - firstHolder[b.index]);
}

function comparisonCell(arrangement, row, solution, selection) {
  const held = row.members.filter((member) => solution.holds(member));
  const differs = row.members.some((member) => solution.holds(member) !== selection.current.holds(member));
  const marks = differs ? "changed" : selection.mark(solution);
  if (!arrangement.label) {
    if (held.length > 0) return html("td", { class: marks }, differs ? "◆" : "●");
    return html("td", { class: `${marks} absent` }, differs ? "−" : "");
  }
  const { label, ranks, vacant, periodNames } = arrangement;
  if (ranks) held.sort((a, b) => ranks[a] - ranks[b]);
  if (periodNames.length > 0) held.sort((a, b) => solution.periodOf(a) - solution.periodOf(b));
  const lead = (member, index) => {
    const period = solution.periodOf(member);
    const isNew = period !== undefined && period !== solution.periodOf(held[index - 1]);
    if (isNew) return [index > 0 && html("br", {}), html("small", {}, html("bdi", {}, periodNames[period]), ": ")];
    return index > 0 ? ", " : "";
  };
  const names = held
    .slice(0, NAMES_IN_A_CELL)
    .map((member, index) => [
      lead(member, index),
      html("bdi", {}, label(member)),
      ranks ? ["\u00a0", html("small", {}, `(${ranks[member]})`)] : null,
    ]);
  const rest = held.length > NAMES_IN_A_CELL && ` and ${grouped(held.length - NAMES_IN_A_CELL)} more`;
  return html("td", { class: marks }, held.length > 0 ? [names, rest] : html("em", {}, vacant));
}

function comparisonTable(data, arrangement, rows, selection) {
  const { window: shown, current } = selection;
  const { figures = [] } = arrangement;
  const line = (row) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, row.name),
      figures.map((figure) => html("td", {}, figure.values[row.index])),
      shown.map((solution) => comparisonCell(arrangement, row, solution, selection)),
    );
  const fact = (name, value) =>
    html(
      "tr",
      {},
      html("th", { scope: "row", colspan: 1 + figures.length }, name),
      shown.map((solution) => html("td", { class: selection.mark(solution) }, value(solution))),
    );
  const titles = [capitalised(arrangement.title), ...figures.map((figure) => figure.title)];
  return html(
    "table",
    { class: arrangement.label ? "names" : "ticks", style: `--columns: ${shown.length}` },
    html(
      "thead",
      {},
      html(
        "tr",
        {},
        titles.map((title) => html("th", { scope: "col" }, title)),
        selection.headings(),
      ),
    ),
    html("tbody", { class: "rows" }, rows.map(line)),
    html(
      "tbody",
      { class: "facts" },
      data.figureNames.map((name, index) => fact(name, (solution) => solution.figures[index])),
      shown.length > 1 &&
        fact(`Difference from ${current.title}`, (solution) => grouped(solution.distance(current))),
    ),
  );
}

function comparisonKey(arrangement, selection) {
  const { title } = selection.current;
  const { length } = selection.solutions;
  const marks = arrangement.label
    ? `◆ marks what differs from ${title}.`
    : `Compared with ${title}, ● is kept, ◆ is added and − is dropped.`;
  return [
    length > 1 && marks,
    length > 1 && arrangement.periodNames?.length > 0 && "The same place in another period is no difference.",
    arrangement.ranks && "In brackets is the rank that the row gives its partner; 1 is a first choice.",
    length > selection.columns &&
      `${selection.columns} of ${grouped(length)} solutions are in view, around the selected one.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The table with its controls, as a list of elements. */
function comparison(data, selection) {
  const choices = arrangements(data);
  let [arrangement, rows, found, start, pageSize] = [choices[0], [], [], 0, ROWS_AT_ONCE];
  const [key, holder, status] = [
    aside(),
    scroller(null, "Solutions side by side"),
    html("span", { class: "aside", role: "status" }),
  ];
  const search = html("input", {
    type: "search",
    placeholder: "Search names",
    "aria-label": "Search names",
    oninput: filter,
  });
  const onlyDiffering = html("input", { type: "checkbox", onchange: filter });
  const sides = html(
    "select",
    { onchange: () => arrange(choices[sides.selectedIndex]) },
    choices.map((choice) => html("option", {}, choice.title)),
  );
  const pagers = [
    button("‹", () => turn(-1), { "aria-label": "Previous rows" }),
    button("›", () => turn(1), { "aria-label": "Next rows" }),
  ];

  function arrange(chosen) {
    arrangement = chosen;
    rows = buildRows(arrangement, selection.solutions);
    onlyDiffering.checked = rows.length > ROWS_AT_ONCE && rows.some((row) => row.differs);
    filter();
  }

  function filter() {
    const wanted = searchable(search.value.trim());
    const words = (row) =>
      (row.words ??= searchable([row.name, ...row.members.map(arrangement.label ?? (() => ""))].join("\n")));
    // A search looks at every row, since whoever is sought may have the same place in all solutions.
    onlyDiffering.disabled = wanted !== "";
    found = rows.filter((row) =>
      wanted ? words(row).includes(wanted) : row.differs || !onlyDiffering.checked,
    );
    const isExact = (row) => wanted !== "" && words(row).split("\n", 1)[0] === wanted;
    found = [...found.filter(isExact), ...found.filter((row) => !isExact(row))];
    start = 0;
    render();
  }

  const canTurn = (by) => (by < 0 ? start > 0 : start + pageSize < found.length);

  function turn(by) {
    if (canTurn(by)) start += by * pageSize;
    render();
  }

  function render() {
    const first = start - (start % pageSize);
    const page = found.slice(first, first + pageSize);
    key.textContent = comparisonKey(arrangement, selection);
    holder.replaceChildren(comparisonTable(data, arrangement, page, selection));
    const leftOut = found.length < rows.length ? ` (${grouped(rows.length)} in all)` : "";
    const span = `Rows ${grouped(first + 1)}–${grouped(first + page.length)} of ${grouped(found.length)}`;
    status.textContent = (page.length > 0 ? span : "No rows") + leftOut;
    pagers.forEach((pager, index) => {
      pager.hidden = found.length <= pageSize;
      pager.setAttribute("aria-disabled", !canTurn(2 * index - 1));
    });
  }

  for (const [event, size] of [
    ["beforeprint", ROWS_IN_PRINT],
    ["afterprint", ROWS_AT_ONCE],
  ]) {
    addEventListener(event, () => {
      pageSize = size;
      render();
    });
  }
  arrange(arrangement);
  selection.watch(render);
  const controls = html(
    "div",
    { class: "controls" },
    html("label", {}, search),
    choices.length > 1 && html("label", {}, "Rows: ", sides),
    selection.solutions.length > 1 && html("label", {}, onlyDiffering, " Only rows that differ"),
    status,
    pagers,
  );
  return [key, controls, holder];
}
