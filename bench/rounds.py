"""Seeded allocation rounds, in which each student makes 12 choices."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.random import RandomState
from numpy.typing import NDArray

Integers = NDArray[np.int64]
CHOICES = 12


class Round(NamedTuple):
    choices: Integers
    seats: Integers
    # Each place's supervisor, and each supervisor's capacity.
    supervisors: Integers | None = None
    rooms: Integers | None = None
    # For each choice, in place of its rank.
    scores: Integers | None = None


def popular_choices(size: int, places: int, rng: RandomState) -> Integers:
    """Different places for each student, drawn by a skewed popularity."""
    popularity = rng.lognormal(0, 0.8, places)
    drawn = rng.choice(places, (size, 6 * CHOICES), p=popularity / popularity.sum())
    return np.array([list(dict.fromkeys(row))[:CHOICES] for row in drawn.tolist()])


def wishes(size: int, rng: RandomState) -> Round:
    """Places of 21 seats, with 5% to spare."""
    return Round(popular_choices(size, size // 20, rng), np.full(size // 20, 21))


def nearby(size: int, rng: RandomState) -> Round:
    """Students choose among 30 places near home, and no seat is spare, so chains of moves are long."""
    count = max(40, size // 100)
    choices = (rng.randint(count, size=size)[:, None] + np.argsort(rng.rand(size, 30))[:, :CHOICES]) % count
    return Round(choices, np.full(count, size // count))


def projects(size: int, rng: RandomState) -> Round:
    """Projects of 1 to 4 seats. Each supervisor offers four, and takes 7 to 10 students."""
    count = size // 2
    supervisors, rooms = np.arange(count) // 4, rng.randint(7, 11, count // 4)
    return Round(popular_choices(size, count, rng), rng.randint(1, 5, count), supervisors, rooms)


def stars(size: int, rng: RandomState) -> Round:
    """As wishes, with scores of 1 to 3, so that a great many assignments are equally good."""
    return wishes(size, rng)._replace(scores=rng.randint(1, 4, (size, CHOICES)))


def points(size: int, rng: RandomState) -> Round:
    """As wishes, with scores of up to six digits, which hardly ever tie."""
    return wishes(size, rng)._replace(scores=rng.randint(1, 10**6, (size, CHOICES)))


FAMILIES: dict[str, Callable[[int, RandomState], Round]] = {
    family.__name__: family for family in (wishes, nearby, projects, stars, points)
}


def drawn(name: str, seed: int) -> Round:
    family, size = name.split("-")
    return FAMILIES[family](int(size), RandomState(seed))


def changed_late(made: Round, seed: int) -> Round:
    """One student in a hundred turns their list round."""
    is_changed = RandomState(seed).rand(len(made.choices), 1) < 0.01
    return made._replace(choices=np.where(is_changed, made.choices[:, ::-1], made.choices))


def write_table(path: Path, titles: list[str], rows: list[list[object]]) -> Path:
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in [titles, *rows]))
    return path


def for_assign(made: Round, folder: Path) -> list[object]:
    """Writes named CSV files, and returns the arguments that read them."""
    lists = [[f"project-{place}" for place in row] for row in made.choices.tolist()]
    if made.scores is None:
        titles = ["student", *(f"choice {rank}" for rank in range(1, CHOICES + 1))]
        rows = [[f"student-{student}", *row] for student, row in enumerate(lists)]
    else:
        titles, scored = ["student", "project", "score"], zip(lists, made.scores.tolist(), strict=True)
        rows = [
            [f"student-{student}", *cell]
            for student, row in enumerate(scored)
            for cell in zip(*row, strict=True)
        ]
    arguments: list[object] = ["assign", write_table(folder / "people.csv", titles, rows)]
    titles, rows = ["project", "capacity"], [[f"project-{at}", seats] for at, seats in enumerate(made.seats)]
    if made.supervisors is not None and made.rooms is not None:
        titles = [*titles, "supervisor"]
        rows = [[*row, f"dr-{head}"] for row, head in zip(rows, made.supervisors, strict=True)]
        rooms = [[f"dr-{head}", room] for head, room in enumerate(made.rooms)]
        arguments += ["--groups", write_table(folder / "groups.csv", ["supervisor", "capacity"], rooms)]
    return [*arguments, "--capacities", write_table(folder / "places.csv", titles, rows)]


def rankings(made: Round, seed: int) -> list[list[int]]:
    """Each supervisor's applicants. Those who rank them low come first, which gives many stable matchings."""
    assert made.supervisors is not None
    heads = made.supervisors[made.choices].ravel()
    liking = (np.arange(CHOICES) + 2 * RandomState(seed).randn(*made.choices.shape)).ravel()
    order = np.lexsort((-liking, heads))
    applicants = np.split(order // CHOICES, np.cumsum(np.bincount(heads))[:-1])
    return [list(dict.fromkeys(students.tolist())) for students in applicants]


def for_match(made: Round, seed: int, folder: Path) -> list[object]:
    """The same with supervisors' lists, as algmatch's text."""
    assert made.supervisors is not None and made.rooms is not None
    sections = [
        (made.choices + 1).tolist(),
        np.c_[made.seats, made.supervisors + 1].tolist(),
        [
            [room, *(own + 1 for own in ranked)]
            for room, ranked in zip(made.rooms, rankings(made, seed), strict=True)
        ],
    ]
    lines = [[len(section) for section in sections]]
    lines += [[number, *row] for section in sections for number, row in enumerate(section, 1)]
    (folder / "supervised.txt").write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))
    return ["match", folder / "supervised.txt"]
