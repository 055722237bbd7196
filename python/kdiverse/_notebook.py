"""A result as a small static table of what differs, which needs no script and suits any theme."""

from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

from ._plain import unpacked
from ._subjects import Edges, Subject

_MOST_ROWS = 30
_MOST_COLUMNS = 12


def page(
    headline: str, subject: Subject, record: dict[str, Any], has_rows: bool, remarks: Iterable[Any]
) -> str:
    """With ``has_rows`` each member is a row and its cell; without, each member is a row of ticks."""
    solutions = record["solutions"][:_MOST_COLUMNS]
    uses = Counter(key for keys in solutions for key in unpacked(keys, "Q"))
    rows: dict[int, tuple[str, list[list[str]]]] = {}
    for column, keys in enumerate(solutions):
        for key, member in zip(unpacked(keys, "Q"), _members(subject, keys), strict=True):
            if uses[key] < len(solutions) or record["distinct"] == 1:
                row, title, cell = (key >> 32, *member) if has_rows else (key, member, "✓")
                rows.setdefault(row, (str(title), [[] for _ in solutions]))[1][column].append(str(cell))

    titles = ["", *(f"#{number}" for number in range(1, len(solutions) + 1))]
    first = [rows[row] for row in sorted(rows)[:_MOST_ROWS]]
    body = "".join(_row([title, *map(", ".join, cells)], "td") for title, cells in first)
    table = f"<table><thead>{_row(titles, 'th')}</thead><tbody>{body}</tbody></table>" if rows else ""
    notes = list(remarks)
    if len(rows) > _MOST_ROWS or len(record["solutions"]) > _MOST_COLUMNS:
        notes.insert(0, 'Shortened: to_frame() and save("report.html") have the rest.')
    if record["distinct"] > 1 and (shared := sum(count == len(solutions) for count in uses.values())):
        notes.insert(0, f"Not shown: {shared} that all of these have in common.")
    paragraphs = "".join(f"<p>{escape(note)}</p>" for note in notes)
    # The classes keep MathJax from typesetting names that hold dollar signs.
    opening = '<div class="tex2jax_ignore mathjax_ignore">'
    return f"{opening}<p><b>{escape(headline)}</b></p>{table}{paragraphs}</div>"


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
