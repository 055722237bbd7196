"""Back, Forward and reload, in each browser."""

from rounds_and_networks import school

# Every control's state, and the tables.
SHOWN = """new Promise((done) => requestAnimationFrame(() => setTimeout(() => done({
    pressed: [...document.querySelectorAll('[aria-pressed=true], [aria-sort]')].map((own) => own.textContent),
    values: [...document.querySelectorAll('input, select')]
        .map((own) => (own.type === 'checkbox' ? own.checked : own.value)),
    tables: [...document.querySelectorAll('.panels table')].map((own) => own.textContent),
}))))"""


def test_back_forward_and_reload_keep_the_controls_and_the_table_in_step(in_each_browser, tmp_path):
    tab = in_each_browser(*school(tmp_path, 50, 8), "--seats", 7)
    states = [tab.evaluate(SHOWN)]
    names = ["#2", "Place", "By place", "Show ranks", "Side by side", "Only rows that differ", "Compare two"]
    for name in names:
        tab.click(f"//button[.='{name}'] | //label[contains(., '{name}')]/input")
        states.append(tab.evaluate(SHOWN))
    tab.type("//input[@type='search']", "P12")
    states.append(tab.evaluate(SHOWN))
    assert len({str(state["tables"]) for state in states}) == len(states)

    for state in reversed(states[1:]):
        assert tab.evaluate(SHOWN) == state
        tab.reload()
        assert tab.evaluate(SHOWN) == state
        tab.back()
    for state in states[:-1]:
        assert tab.evaluate(SHOWN) == state
        tab.forward()

    tab.evaluate("void setTimeout(() => { location.href = 'about:blank'; })")
    tab.wait_for("location.href === 'about:blank'")
    tab.back()
    assert tab.evaluate(SHOWN) == states[-1]
