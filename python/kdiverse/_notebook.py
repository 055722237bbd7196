"""A result as a small static table of what differs, which needs no script and suits any theme."""

from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape
from itertools import chain, zip_longest
from typing import Any

from ._plain import unpacked
from ._subjects import Edges, Subject

_MOST_ROWS = 30
_MOST_COLUMNS = 12
_MOST_REPEATS = 3


def page(
    headline: str, subject: Subject, record: dict[str, Any], has_rows: bool, remarks: Iterable[Any]
) -> str:
    """With ``has_rows`` each member is a row and its cell; without, each member is a row of ticks."""
    drawn = record.get("drawn")
    occurrences = _occurrences(record["solutions"], drawn)
    numbers = [own[0] for own in occurrences[:_MOST_COLUMNS]]
    solutions = [record["solutions"][number] for number in numbers]
    # The same pair in another period is a difference too.
    slots = [
        list(zip_longest(unpacked(keys, "Q"), record["periods"][number] if record.get("periods") else ()))
        for number, keys in zip(numbers, solutions, strict=True)
    ]
    uses = Counter(chain(*slots))
    rows: dict[int, tuple[str, list[list[str]]]] = {}
    for column, keys in enumerate(solutions):
        for (key, period), member in zip(slots[column], _members(subject, keys), strict=True):
            if uses[key, period] < len(solutions) or record["distinct"] == 1:
                row, title, cell = (key >> 32, *member) if has_rows else (key, member, "✓")
                cell = f"{cell} ({subject.periods[period]})" if subject.periods else cell
                rows.setdefault(row, (str(title), [[] for _ in solutions]))[1][column].append(str(cell))

    titles = ["", *(_title(own, drawn, len(numbers) > 1) for own in occurrences[:_MOST_COLUMNS])]
    first = [rows[row] for row in sorted(rows)[:_MOST_ROWS]]
    body = "".join(_row([title, *map(" + ".join, cells)], "td") for title, cells in first)
    table = f"<table><thead>{_row(titles, 'th')}</thead><tbody>{body}</tbody></table>" if rows else ""
    notes = list(remarks)
    if len(rows) > _MOST_ROWS or len(occurrences) > _MOST_COLUMNS:
        notes.insert(0, 'Shortened: to_frame() and save("report.html") have the rest.')
    if record["distinct"] > 1 and (shared := sum(own == len(solutions) for own in uses.values())):
        notes.insert(0, f"Not shown: {shared} that all of these have in common.")
    news, paragraphs = _paragraphs(record.get("news", ())), _paragraphs(notes)
    reasons = "".join(_reasons(subject, *own[1:]) for own in record.get("why", ()))
    # The classes keep MathJax from typesetting names that hold dollar signs.
    opening = '<div class="tex2jax_ignore mathjax_ignore">'
    return f"{opening}{news}<p><b>{escape(headline)}</b></p>{table}{reasons}{paragraphs}</div>"


def _occurrences(solutions: Sequence[bytes], drawn: int | None) -> list[list[int]]:
    """The numbers from 0 of each different solution. The drawn one comes first."""
    found: dict[bytes, list[int]] = {}
    for number in sorted(range(len(solutions)), key=lambda number: number != drawn):
        found.setdefault(solutions[number], []).append(number)
    return list(found.values())


def _title(numbers: Sequence[int], drawn: int | None, tells_repeats: bool) -> str:
    """Such as "#1 (also #2, #5)", numbered as in JSON and CSV."""
    first, *others = numbers
    notes = ["drawn"] * (first == drawn)
    if others and tells_repeats:
        named = ", ".join(f"#{number + 1}" for number in others[:_MOST_REPEATS])
        notes.append(f"also {named}" if len(others) <= _MOST_REPEATS else f"{len(numbers)} times")
    return f"#{first + 1}" + (f" ({'; '.join(notes)})" if notes else "")


def _paragraphs(texts: Iterable[str]) -> str:
    return "".join(f"<p>{escape(text)}</p>" for text in texts)


def _reasons(subject: Subject, outcome: str, choices: Iterable[Any]) -> str:
    items = (f"{subject.object(1, place)}: {reason}" for place, *_, reason in choices)
    return f"{_paragraphs([outcome])}<ul>{''.join(f'<li>{escape(item)}</li>' for item in items)}</ul>"


def _members(subject: Subject, keys: bytes) -> list[Any]:
    """An edge has its own name or id after it."""
    members = subject.members(keys)
    if not isinstance(subject, Edges):
        return members
    ids, names = (own or [None] * len(members) for own in subject.input.records(unpacked(keys, "Q"))[1:])
    return [
        f"{edge} [{name or own_id}]" if name or own_id else edge
        for edge, own_id, name in zip(members, ids, names, strict=True)
    ]


def _row(cells: Sequence[str], tag: str) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"
