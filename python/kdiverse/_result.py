"""Chosen solutions, with all that is known about them."""

import io
import os
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import IO, Any, Literal, TypeAlias

from . import _native, _notebook
from ._amounts import Exact, exact, exact_units
from ._arguments import Path, flag, is_path, path_text
from ._errors import Remedy, refusal, remedies_of
from ._joining import joined
from ._plain import unpacked
from ._request import AMOUNT_TABLES, AMOUNTS, request_of
from ._subjects import Pairs, Placings, Subject
from ._values import Count, Solution, counted
from ._wording import shown

Format: TypeAlias = Literal["text", "json", "csv", "people-csv", "html", "xlsx", "geojson"]

_KEY_BYTES = 8
_DEFAULTS = {"measure": "sum", "solver": "auto", "effort": 1}


class Result:
    """Checked solutions from `Family.diverse` or `Family.take`. It pickles, with its solutions.

    Exact numbers are ints where they are whole, and Decimals elsewhere.
    """

    measure: str
    """What `value` measures: "sum", "cov", "abs", "min" or "penalty"; "capacity" with ``max_share``,
    where it is the total, or with ``alternatives``, where it is the dearest cut's; and "overlap" for cuts
    with ``within``."""
    value: Exact
    """How good the solutions are. For `Family.take` it is `sum`."""
    bound: Exact | None
    """A proved limit on the value. None for `Family.take`."""
    optimal: bool
    """Whether the value is proved to be the best possible."""
    sum: int
    """The total, over every two solutions, of the members that just one of them has."""
    cov: int
    """The number of members that some solution has."""
    distinct: int
    """The number of different solutions."""
    min_distance: int | None
    """The difference between the closest two. None for one solution, or for more than 2,000."""
    count: Count | None
    """The number of all solutions, if it was asked for."""
    each_k: tuple[Exact, ...] | None
    """The best value for k = 1, 2, ..., if it was asked for."""
    limit: Exact | None
    """The greatest capacity, or the worst total of an assignment, that ``within`` allows."""
    least_side: int | None
    """With ``alternatives``: the nodes that each cut leaves on both sides at least."""
    size_bound: int | None
    """A proved limit on the pairs in any weakly stable matching, with ``ties="explore"``; or in any
    assignment, where the best is not proved."""
    best_is_proved: bool
    """False only for a timetable whose search ended before it had proved that none is better."""
    total_bound: Exact | None
    """Then: a proved limit on the total of any assignment with at least as many pairs."""
    seed: int | None
    """The seed of a round's lot, or of a market's ties."""
    drawn: int | None
    """With ``draw=True``: the number from 1 of the solution that the seed draws."""
    has_more: bool | None
    """For `Family.take` with ``within``: whether more solutions exist. None if the work ran out first."""
    trade_off: list[dict[str, Exact]] | None
    """The "total_capacity" and "overlap" of each corner, if they were asked for."""
    steering: list[dict[str, Any]]
    """For each of ``near``, ``least``, ``most``, ``fewest`` and ``best_for``: its "by" and its "total"."""

    def __init__(self, subject: Subject, question: dict[str, Any], record: dict[str, Any]) -> None:
        self._subject, self._question, self._record = subject, question, record
        self._files: list[str] = subject.files + question.get("files", [])
        # The arguments that asked for it, if one request can hold them.
        self._asked: dict[str, Any] | None = None
        value, bound, scale = record["worth"] or (record["sum"], None, 0)
        self.measure = record["measure"]
        self.value = exact_units(value, scale)
        self.bound = None if bound is None else exact_units(bound, scale)
        self.sum, self.cov = record["sum"], record["cov"]
        self.distinct, self.min_distance = record["distinct"], record["min_distance"]
        self.count = None if record["count"] is None else counted(*record["count"])
        self.each_k = tuple(exact_units(units, scale) for units in record["each_k"]) or None
        # A record of the first release has none of the following.
        self.limit = exact(record["limit"]) if record.get("limit") else None
        self.least_side = record.get("least_side")
        size, total = record.get("bounds") or (None, None)
        self.size_bound = record["sizes"][1] if record.get("sizes") else size
        self.best_is_proved, self.total_bound = size is None, total and exact(total)
        self.optimal = value == bound and self.best_is_proved
        self.seed = subject.settings.get("lot", subject.settings.get("seed"))
        self.drawn = None if record.get("drawn") is None else record["drawn"] + 1
        self.has_more = record.get("has_more")
        corners = record.get("trade_off", ())
        self.trade_off = [
            {"total_capacity": exact(total), "overlap": exact(shared)} for total, shared in corners
        ] or None
        steps = zip(question.get("steering", ()), record.get("totals", ()), strict=True)
        self.steering = [{"by": step[0], "total": exact(total)} for step, total in steps]

    @property
    def assumptions(self) -> tuple[str, ...]:
        """What was assumed or imposed: direction, capacities, ties and constraints."""
        return tuple(self._words["assumptions"])

    @property
    def advice(self) -> str | None:
        """Why the solutions are not much of a choice, if they are not, and the argument that helps."""
        return self._words["advice"] or None

    @property
    def remedies(self) -> tuple[Remedy, ...]:
        """The arguments that the advice offers."""
        return sum(map(remedies_of, self._words.get("remedies", ())), ())

    @cached_property
    def solutions(self) -> list[Solution]:
        """The solutions, repeats included, in the caller's own objects."""
        subject, all_keys = self._subject, self._record["solutions"]
        solutions = list(map(subject.solution, all_keys, self._record["capacities"]))
        for solution, keys, excess in zip(
            solutions, all_keys, self._record.get("excesses", ()), strict=False
        ):
            solution.above_minimum = excess and exact(excess)
            if self._question.get("sides"):
                solution.source_side = tuple(
                    subject.object(0, node) for node in subject.problem.source_side(keys) or ()
                )
        for solution, numbers in zip(solutions, self._record.get("periods", ()), strict=False):
            solution.periods = subject.periods_of(numbers)
        return solutions

    @cached_property
    def true_minimum(self) -> Solution | None:
        """With ``alternatives`` or a ``margin``: a minimum cut between the terminals themselves."""
        found = self._record.get("true_minimum")
        return None if found is None else self._subject.solution(*found)

    @property
    def periods(self) -> tuple[Any, ...] | None:
        """The names of a round's periods, in order. `Solution.periods` has that of each pair."""
        return self._subject.periods

    @cached_property
    def chances(self) -> list[tuple[Any, Any, int]] | None:
        """With ``draw=True``: each person and place that a solution pairs, and how many of them do."""
        if self.drawn is None:
            return None
        keys = b"".join(self._record["solutions"])
        pairs = dict(zip(unpacked(keys, "Q"), self._subject.members(keys), strict=True))
        return [(pairs[key][0], pairs[key][1], count) for key, count in sorted(self._uses.items())]

    @cached_property
    def why(self) -> list[dict[str, Any]] | None:
        """For each person in ``why=``: the "person", their "outcome" in words, and their "choices".

        They are about the drawn solution, or else the first. A choice has its "place" and "rank", whether it
        "is_held", and the "reason" in words. In an assignment it also has "extra_total": how much worse the
        best total gets with it, or None if an earlier aim would suffer.
        """
        named, has_totals = self._subject.object, isinstance(self._subject, Placings)

        def choice(place: int, rank: int, held: bool, extra: str | None, reason: str) -> dict[str, Any]:
            total = {"extra_total": extra and exact(extra)} if has_totals else {}
            return {"place": named(1, place), "rank": rank, "is_held": held, **total, "reason": reason}

        return [
            {"person": named(0, person), "outcome": outcome, "choices": [choice(*own) for own in choices]}
            for person, outcome, choices in self._record.get("why", ())
        ] or None

    def to_frame(self, join: Any = None, *, by_person: bool = False) -> Any:
        """A pandas data frame with a row for each member of each solution, as in the CSV output.

        Solutions are numbered from 1, as in reports. After a draw it has only the drawn one. Needs pandas.

        Args:
            join: Your own frame of edges, nodes, people or places, or a list of frames. Each member gets
                the columns of its row there, and a GeoDataFrame gives a GeoDataFrame. Edges go by their
                position, so give their frames as they were read; the others go by name.
            by_person: For assignments and matchings: a row for each person, placed or not, in each
                different solution, as in the format "people-csv". ``join`` is then a frame of people.

        Raises:
            InputError: A frame to join lacks a member's row, or has several.
        """
        import pandas

        if flag("by_person", by_person):
            columns = {title: _with_gaps(cells) for title, cells in self._by_person().items()}
        else:
            columns = self._by_member()
        rows = pandas.DataFrame(columns)
        return rows if join is None else joined(rows, join, self._subject, by_person)

    def save(
        self,
        file: Path | IO[str] | IO[bytes],
        *,
        format: Format | None = None,
        summary: bool = False,
        full: bool = False,
    ) -> None:
        """Writes the document that the command line would. A path is written whole or not at all.

        Args:
            file: A path, or an open file.
            format: The default is that of the path's ending.
            summary: Write only the figures.
            full: Do not shorten text.

        Raises:
            InputError: No format is given or known, or the path is one of the inputs.
            FileError: The file cannot be written.
        """
        detail = flag("summary", summary), flag("full", full)
        stream: Any = file
        if format is not None and not isinstance(format, str):
            raise refusal(f"format must be a name such as 'json', not {shown(format)}")
        if is_path(file):
            self._answer.save(os.fsdecode(stream), self._files, format, *detail)
        elif format is None or not hasattr(file, "write"):
            raise refusal(
                f"cannot tell how to save to {shown(file)}", "give a path, or an open file and format="
            )
        elif not isinstance(file, io.TextIOBase) and not hasattr(file, "encoding"):
            stream.write(self._answer.render(format, *detail))
        elif format == "xlsx":
            raise refusal("a workbook is not text", "open the file in binary mode")
        else:
            stream.write(self._answer.render(format, *detail).decode())

    def save_request(self, path: Path) -> None:
        """Writes the question as JSON, which `run` and the command ``kdiverse run`` answer again.

        Raises:
            InputError: An input, a plan or some amounts were not files, or this came from a pickle.
            FileError: The file cannot be written.
        """
        subject, asked = self._subject, self._asked
        remedy = "give every input as a path, and near=, least=, most= and fewest= in one call"
        if asked is None or not subject.request.inputs:
            raise refusal("a request can be saved only from files, and not from a pickle", remedy)
        values = (name for name in ("near", *AMOUNTS, *AMOUNT_TABLES) if not is_path(asked.get(name, "")))
        if name := subject.request.lacks or next(values, None):
            raise refusal(f"a request cannot hold the values in {name}=", remedy)
        pins = {name: [tuple(subject.names_of(own)) for own in asked[name]] for name in ("force", "forbid")}
        # A request that names the default measure cannot have a penalty.
        defaults = {name: None for name, value in _DEFAULTS.items() if asked.get(name) == value}
        subject.request.changed(asked | pins | defaults).native().save(path_text("path", path))

    def __str__(self) -> str:
        """The command line's short text."""
        return self._answer.text().rstrip()

    def __repr__(self) -> str:
        return f"<kdiverse.Result: {self._headline()}>"

    def _repr_html_(self) -> str:
        remarks = [self.advice, self.assumptions and f"Assumed: {'; '.join(self.assumptions)}."]
        has_rows = isinstance(self._subject, Pairs)
        return _notebook.page(self._headline(), self._subject, self._record, has_rows, filter(None, remarks))

    @cached_property
    def _answer(self) -> _native.Answer:
        return self._subject.problem.restore(request_of(self._question), self._question, self._record)

    @cached_property
    def _uses(self) -> Counter[int]:
        return Counter(unpacked(b"".join(self._record["solutions"]), "Q"))

    @cached_property
    def _words(self) -> dict[str, Any]:
        """A record from before advice was data has the command line's flags in its sentences."""
        record = self._record
        has_flags = "remedies" not in record and "--" in f"{record['advice']}{record['assumptions']}"
        return self._answer.record() if has_flags else record

    def _by_member(self) -> dict[str, Sequence[Any]]:
        solutions = self._record["solutions"]
        chosen = [self.drawn - 1] if self.drawn else range(len(solutions))
        keys = b"".join(solutions[at] for at in chosen)
        numbers = [at + 1 for at in chosen for _ in range(len(solutions[at]) // _KEY_BYTES)]
        columns = {"solution": numbers, **self._subject.columns(keys)}
        if self.periods:
            periods = self._record["periods"]
            columns["period"] = [self.periods[own] for at in chosen if solutions[at] for own in periods[at]]
        if self.drawn:
            columns["chance"] = [self._uses[key] / len(solutions) for key in unpacked(keys, "Q")]
        return columns

    def _by_person(self) -> dict[str, Sequence[Any]]:
        if self._subject.kind not in ("market", "round"):
            raise refusal("by_person=True applies only to assignments and matchings", "leave it out")
        return self._subject.converted(self._answer.by_person())

    def _headline(self) -> str:
        size = len(self._record["solutions"])
        what = f"{size} solution{'' if size == 1 else 's'}"
        if self.bound is None:
            return f"{what} listed"
        if title := self._record.get("lone_title"):
            return str(title)
        proof = "proved optimal" if self.optimal else f"bound {self.bound}"
        return f"{what} ({self.distinct} distinct), {self.measure} {self.value}, {proof}"


def _with_gaps(cells: Sequence[Any]) -> Any:
    """Beside a gap, pandas would make floats of whole numbers, and so of names."""
    import pandas

    filled = [cell for cell in cells if cell is not None]
    if len(filled) == len(cells) or all(type(cell) is str for cell in filled):
        return cells
    are_whole = all(type(cell) is int and cell.bit_length() < 64 for cell in filled)
    return pandas.Series(cells, dtype="Int64" if are_whole else object)
