// The lists that go with the selected solution, such as what changes from a plan.

const SHORT_LIST = 24;

function showLists(selection) {
  const body = html("div");
  const list = ({ heading, count, names }) =>
    html(
      "details",
      { open: count <= SHORT_LIST ? "" : null },
      html("summary", {}, `${heading} (${grouped(count)})`),
      html(
        "ul",
        {},
        names.map((name) => html("li", {}, name)),
        names.length < count && html("li", {}, `and ${grouped(count - names.length)} more`),
      ),
    );
  selection.watch(() => {
    document.querySelector("#lists h2").textContent = `More on ${selection.current.title}`;
    body.replaceChildren(...selection.current.rolls.map(list));
  });
  showSection("lists", body);
}
