// Shows each section that this answer has something for.

function main() {
  const data = JSON.parse(document.getElementById("data").textContent);
  const common = fromSteps(data.members.common);
  const isCommon = new Uint8Array(data.members.count);
  common.forEach((member) => (isCommon[member] = 1));
  const [solutions, extremes] = [data.solutions, data.extremes].map((entries) =>
    entries.map((entry) => new Solution(entry, isCommon)),
  );

  if (solutions.length > 0) {
    const columns = COLUMNS_AT_ONCE[data.grids[0].owners ? "names" : "ticks"];
    const selection = new SolutionSelection(solutions, columns);
    const sampled =
      solutions.length < data.distinct &&
      html(
        "p",
        { class: "advice" },
        `This page holds an even sample of ${grouped(solutions.length)} of the ${grouped(data.distinct)} solutions. `,
        `The figures at the top describe them all, and ${data.fullOption} includes them all.`,
      );
    if (solutions.length > 1) showSelector(selection);
    else document.querySelector("#comparison h2").textContent = "The solution";
    if (data.network) showNetwork(data, selection);
    showSection("comparison", sampled, comparison(data, selection));
    if (solutions[0].rolls.length > 0) showLists(selection);
    const ranked = data.grids.filter((grid) => grid.ranks);
    if (ranked.length > 0) showRanks(ranked, common, selection);
    if (solutions.length > 1) showDistances(data, solutions);
  }
  if (data.curve) showCurve(data.curve);
  if (data.tradeOff) showTradeOff(data.tradeOff);
  if (extremes.length > 0) {
    const differ = extremes[0].distance(extremes[1]) > 0;
    showSection(
      "overview",
      differ && [html("h3", {}, "The two extremes"), comparison(data, new SolutionSelection(extremes, 2))],
    );
  }
  addEventListener("beforeprint", () =>
    document.querySelectorAll("#overview details").forEach((list) => (list.open = true)),
  );
}

main();
