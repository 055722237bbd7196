"""All the solutions of a problem, and the questions that they answer."""

import dataclasses
import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, Literal, TypeAlias, TypeVar

from . import _native
from ._amounts import Exact, Number, exact, share, spelled
from ._arguments import flag, in_order, is_collection, whole
from ._errors import NoSolutionError, Note, refusal, warn
from ._result import Result
from ._steering import Steer, files_of, steering
from ._subjects import Edges, Placings, Subject, Vertices
from ._values import Count, Solution, counted
from ._wording import shown

Fairest: TypeAlias = Literal["egalitarian", "minimum-regret"]
_Self = TypeVar("_Self", bound="Family")

_DEFAULT_K = 3
_MOST_EFFORT = 2**32 - 1
# Iteration fetches twice as many solutions each time, up to about so many bytes of keys.
_BATCH_BYTES = 1 << 17


class Family:
    """Every solution of a problem, however many there are. It never changes, and it pickles.

    Get one from `min_cuts`, `stable_matchings`, `assignments`, `poset` or `lattice`.
    """

    def __init__(self, subject: Subject, constraints: dict[str, Any]) -> None:
        self._subject, self._constraints = subject, constraints

    def diverse(
        self,
        k: int | None = None,
        *,
        measure: Literal["sum", "cov", "abs", "min"] = "sum",
        penalty: Iterable[Number] | None = None,
        distinct: bool = False,
        force: Iterable[Any] = (),
        forbid: Iterable[Any] = (),
        fairest: Fairest | None = None,
        near: Any = None,
        near_solution: int | None = None,
        prefer_plan: bool = False,
        least: Any = None,
        least_from: Any = None,
        fewest: bool = False,
        best_for: Literal["left", "right"] | None = None,
        ties: Literal["lottery", "order", "explore"] | None = None,
        largest: bool = False,
        within: Number | str | None = None,
        margin: int | str | None = None,
        max_share: int | None = None,
        trade_off: bool = False,
        sides: bool = False,
        count: bool = False,
        overview: bool = False,
        each_k: bool = False,
        solver: Literal["auto", "min-cost-flow", "max-flow"] = "auto",
        spread: bool = True,
        effort: int = 1,
    ) -> Result:
        """Chooses the k most diverse solutions, and checks them against the input.

        Args:
            k: How many. The default is 3, or the length of ``penalty``, or 1 with ``best_for``.
            measure: Maximise the sum of pairwise differences, the size of the union, the sum of
                rank distances (matchings and lattices), or the difference between the closest two.
            penalty: Minimise a convex cost of using an element 1, 2, ... k times instead.
            distinct: Never repeat a solution, even at some cost in value. Fewer than k if fewer exist.
            force, forbid, fairest, near, near_solution, prefer_plan, least, least_from, fewest, best_for:
                As for `restrict`.
            ties: For matchings: as for `stable_matchings`, in place of what was given there.
            largest: With ``ties="explore"``: only matchings that place the most that the search can.
            within: For cuts: find k that share least, each at most this far above the minimum. For
                assignments: let each be so much worse in total. It is an amount, or a share such as "10%".
            margin: For cuts: as for `min_cuts`, in place of any that was given there.
            max_share: For cuts: find k cuts of least total capacity, minimum or not, with nothing in
                more than so many of them.
            trade_off: For cuts: also find how little k can share for each total capacity.
            sides: For cuts: also find each one's `Solution.source_side`.
            count: Also count all solutions, as `Result.count`.
            overview: Saved reports also show what is in all, some and none of the solutions.
            each_k: Also find the best value for each k up to this one, as `Result.each_k`.
            solver: The tuned solver, or one of the paper's two reductions.
            spread: False gives the paper's nested solutions, without removing needless repeats.
            effort: Multiplies the work allowed to counting, spreading and heuristic searches.

        Raises:
            InputError: An argument is wrong, or two do not go together.
            NoSolutionError: Nothing meets the constraints.
        """
        if margin is not None or ties is not None:
            asked = {
                name: value for name, value in locals().items() if name not in ("self", "margin", "ties")
            }
            return self._solved_again(margin, ties).diverse(**asked)
        costs = (
            None if penalty is None else [spelled(cost, "penalty") for cost in in_order(penalty, "penalty")]
        )
        if k is None:
            k = len(costs) if costs else _DEFAULT_K if best_for is None else 1
        question = {
            "k": whole("k", k, 1),
            "measure": measure,
            "penalty": costs,
            "solver": solver,
            "max_share": None if max_share is None else whole("max_share", max_share, 1),
            "effort": whole("effort", effort, 1, _MOST_EFFORT),
            **_flags(distinct=distinct, count=count, overview=overview, each_k=each_k, spread=spread),
        }
        wishes = near, near_solution, prefer_plan, least, least_from, fewest, best_for
        subject, steps = steering(self._subject, self._constraints, *wishes)
        question |= _extras(within, trade_off=trade_off, sides=sides, largest=largest)
        constraints = self._narrowed(force, forbid, fairest, steps, near, least_from)
        return type(self)(subject, constraints)._answer(question | constraints)

    def take(
        self,
        most: int,
        *,
        within: Number | str | None = None,
        force: Iterable[Any] = (),
        forbid: Iterable[Any] = (),
        sides: bool = False,
        count: bool = False,
        overview: bool = False,
        effort: int = 1,
    ) -> Result:
        """The first solutions in the order of iteration, as a result that can be shown and saved.

        With ``within`` they are the cheapest cuts up to that far above the minimum, in order, or
        assignments up to that much worse than the best. The arguments are as for `diverse`.
        """
        question = {
            "k": whole("most", most, 1),
            "listing": True,
            "effort": whole("effort", effort, 1, _MOST_EFFORT),
            **_flags(count=count, overview=overview),
        }
        return self._answer(question | _extras(within, sides=sides) | self._narrowed(force, forbid, None, []))

    def restrict(
        self: _Self,
        *,
        force: Iterable[Any] = (),
        forbid: Iterable[Any] = (),
        fairest: Fairest | None = None,
        near: Any = None,
        near_solution: int | None = None,
        prefer_plan: bool = False,
        least: Any = None,
        least_from: Any = None,
        fewest: bool = False,
        best_for: Literal["left", "right"] | None = None,
    ) -> _Self:
        """The family of the solutions that meet some constraints, which apply in the order below.

        Args:
            force: A list of edges, vertices, pairs, elements or choices that each solution must hold.
            forbid: A list of those that none may hold.
            fairest: For matchings: of what is left, keep those with the least total rank, or with the
                best rank for whoever fares worst.
            near: Keep those that change least from a plan: a solution, a list of members, a mapping of
                partners, a result, a frame or a path. The plan need not be valid any more.
            near_solution: Which solution of a result or a file is the plan, from 1.
            prefer_plan: For matchings: first break the ties anew, in favour of the plan's pairs.
            least: Keep those with the least total of some amounts, which may be negative: the name of a
                field, a mapping from members, a function of a member, or a value for each edge, vertex
                or element.
            least_from: A frame or a path that has that field, and names a member in each row.
            fewest: Keep those with the fewest members.
            best_for: For matchings: keep only the one that is best for this side.

        Raises:
            NoSolutionError: The constraints contradict each other. It names those that clash.
        """
        wishes = near, near_solution, prefer_plan, least, least_from, fewest, best_for
        subject, steps = steering(self._subject, self._constraints, *wishes)
        constraints = self._narrowed(force, forbid, fairest, steps, near, least_from)
        narrower = type(self)(subject, constraints)
        try:
            narrower._survey()
        except NoSolutionError as error:
            error.args = (
                re.sub(
                    r'(within="[^"]*") allows it$',
                    r"diverse(\1) allows it if you give the constraints to it, not to restrict",
                    str(error),
                ),
            )
            raise
        return narrower

    def count(self, *, effort: int = 1) -> Count:
        """The number of solutions. If the work runs out it is a lower bound, with a `Note`."""
        survey = self._survey(count=True, effort=whole("effort", effort, 1, _MOST_EFFORT))
        count = counted(*survey.count() or (b"", False))
        if not count.exact:
            warn("this count is a lower bound; a larger effort= counts for longer", Note)
        return count

    def extremes(self) -> tuple[Solution, Solution]:
        """The least and the greatest solution: nearest the source and the sink, or best for each side."""
        least, greatest = map(self._solution, self._overview.extremes())
        return least, greatest

    def in_all(self) -> list[Any]:
        """What every solution holds."""
        return self._subject.members(self._overview.overview()[0])

    def in_some(self) -> list[Any]:
        """What some solutions hold, but not all. It is empty exactly when the solution is unique."""
        return self._subject.members(self._overview.overview()[1])

    def in_none(self) -> list[Any]:
        """What no solution holds. For a market, only acceptable pairs count."""
        return self._subject.members(self._overview.overview()[2])

    def __iter__(self) -> Iterator[Solution]:
        """Each solution once, found as it is asked for."""
        listing, size = self._survey(listing=True, k=sys.maxsize).listing(), 1
        while batch := listing.take(size):
            yield from map(self._solution, batch)
            size = min(2 * size, 1 + _BATCH_BYTES // (len(batch[0]) + 64))

    def __repr__(self) -> str:
        is_narrowed = any(self._constraints.values())
        return f"<kdiverse.{type(self).__name__}: {'some' if is_narrowed else 'all'} {self._subject.noun}>"

    @cached_property
    def _overview(self) -> _native.Answer:
        return self._survey(overview=True)

    def _survey(self, **question: Any) -> _native.Answer:
        return self._subject.problem.survey({"k": 1} | question | self._constraints)

    def _solution(self, keys: bytes) -> Solution:
        return self._subject.solution(keys, self._subject.problem.minimum_capacity())

    def _answer(self, question: dict[str, Any]) -> Result:
        answer = self._subject.problem.answer(question)
        result = Result(self._subject, question, answer.record())
        result._answer = answer
        if result.advice:
            warn(result.advice, Note)
        return result

    def _solved_again(self: _Self, margin: int | str | None, ties: str | None) -> _Self:
        changed: dict[str, str] = {}
        if margin is not None:
            if not isinstance(self._subject, Edges | Vertices):
                raise refusal("margin= applies only to cuts")
            changed["margin"] = share(margin, "margin")
        if ties is not None:
            if "ties" not in self._subject.settings:
                raise refusal("ties= applies only to matchings")
            changed["ties"] = ties
        if self._constraints.get("steering"):
            raise refusal(
                f"{min(changed)}= cannot follow near=, least= or fewest=", "give it when you build the family"
            )
        subject = dataclasses.replace(self._subject, settings=self._subject.settings | changed)
        subject.solve()
        return type(self)(subject, self._constraints)

    def _narrowed(
        self,
        force: Iterable[Any],
        forbid: Iterable[Any],
        fairest: Fairest | None,
        steps: list[Steer],
        *read: Any,
    ) -> dict[str, Any]:
        """``read`` is what the steps were made from."""
        pins = [
            (keys, label, name == "force")
            for name, members in (("force", force), ("forbid", forbid))
            for keys, label in self._subject.pins(_members(name, members), name == "force")
        ]
        earlier = self._constraints["fairest"]
        if earlier and (pins or fairest not in (None, earlier)):
            raise refusal("the fairest matchings cannot be narrowed further", "force and forbid first")
        if self._constraints.get("steering") and (pins or fairest not in (None, earlier)):
            raise refusal(
                "force, forbid and fairest cannot follow near=, least= or fewest=", "give them first"
            )
        more = {"steering": steps, "files": files_of(*read)}
        added = {key: self._constraints.get(key, []) + values for key, values in more.items() if values}
        return (
            self._constraints
            | {"pins": self._constraints["pins"] + pins, "fairest": earlier or fairest}
            | added
        )


class MinCuts(Family):
    """All minimum cuts between some terminals."""

    @property
    def capacity(self) -> Exact:
        """The capacity of each: an int if it is whole, and else a Decimal."""
        return exact(self._subject.problem.minimum_capacity() or "0")


class Assignments(Family):
    """All best assignments of people to places."""

    @property
    def shortages(self) -> list[dict[str, Any]]:
        """Why people go unplaced. In each, some "people" list only some "places".

        They have asked for "wanted" seats there and can get "seats", given the "supervisors" that are full.
        """
        subject, keys = self._subject, ("people", "places", "supervisors")
        return [
            {key: [subject.object(table, own) for own in lists[table]] for table, key in enumerate(keys)}
            | {"wanted": wanted, "seats": seats}
            for lists, wanted, seats in subject.problem.shortages()
        ]


def family_of(subject: Subject, constraints: dict[str, Any]) -> Family:
    if isinstance(subject, Placings):
        return Assignments(subject, constraints)
    return (MinCuts if isinstance(subject, Edges | Vertices) else Family)(subject, constraints)


def solved(kind: type[_Self], subject: Subject) -> _Self:
    subject.solve()
    return kind(subject, {"pins": [], "fairest": None})


def _flags(**flags: object) -> dict[str, Any]:
    return {name: flag(name, value) for name, value in flags.items()}


def _extras(within: Number | str | None, **flags: object) -> dict[str, Any]:
    """Only what is asked for, so that other questions are stored as the first release stored them."""
    asked = {name: True for name, value in flags.items() if flag(name, value)}
    return asked if within is None else asked | {"within": share(within, "gap")}


def _members(name: str, members: Iterable[Any]) -> list[Any]:
    # A bare tuple is more likely one edge, pair or vertex than several.
    if not is_collection(members) or (type(members) is tuple and members):
        raise refusal(
            f"{name}= takes a list, not {shown(members)}", "put even a single one in square brackets"
        )
    return list(members.items() if isinstance(members, Mapping) else members)
