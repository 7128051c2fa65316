"""Finds the path in what a search leaves behind: a list, a chain of parents, or marks in a grid."""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import Enum
from typing import Any, Iterator

from .call import GOAL_NODE, RETURNED, Run
from .places import Pair, are_neighbours, as_list, as_place, swapped

PARENT_NAMES = ("parent", "previous", "prev", "came_from", "cameFrom", "predecessor", "father")
# A printed line with one of these is about the search, and not about its path.
DEBUG_WORDS = r"(?i)visit|explor|expand|current|open|closed|frontier|queue|neighbo|check|process|pop|push"
MAX_DRAWN_TRIES = 10_000


class Form(Enum):
    LIST = "The path is read from {}."
    NODE = "The path is read by following parents from {}."
    PARENTS = "The path is read from the parents in {}."
    DRAWN = "The path is read from the marks in {}."
    PRINTED = "The path is read from what it prints."


@dataclass(frozen=True)
class Reader:
    """One way to find the path."""

    form: Form
    # A key of the run's results or internals.
    where: str = ""
    # What a drawn path is drawn with.
    mark: Any = None

    def read(self, run: Run, is_row_first: bool) -> list[Pair]:
        """The path, in the student's own order of coordinates. It is empty if there is none."""
        returned = run.results.get(RETURNED)
        if isinstance(returned, tuple) and any(part is False for part in returned):
            # As in `return False, closest_path`.
            return []
        value = {**run.internals, **run.results}.get(self.where)
        start, goal = (run.board.find(letter) for letter in "CB")
        if self.form is Form.DRAWN:
            tiles = join_marks(start, goal, changed_tiles(run, value).get(self.mark, set()) - {start, goal})
            return tiles if is_row_first else [swapped(tile) for tile in tiles]
        if self.form is Form.PRINTED:
            return printed_path(run)
        if self.form is Form.LIST:
            places = [as_place(item) for item in as_list(value) or []]
            return [place for place in places if place] if all(places) else []
        if not is_row_first:
            start, goal = swapped(start), swapped(goal)
        limit = len(run.board.floor()) + 1
        if self.form is Form.NODE:
            chain = follow_nodes(value, limit)
        else:
            chain = follow_parents(parent_table(value), start, goal, limit)
        # A goal with no parent was never reached.
        return chain[::-1] if len(chain) > 1 else []


def readers_of_results(run: Run) -> Iterator[Reader]:
    for form in (Form.LIST, Form.NODE, Form.PARENTS):
        for where in run.results:
            yield Reader(form, where)
    for where, value in run.results.items():
        for mark in changed_tiles(run, value):
            yield Reader(Form.DRAWN, where, mark)


def readers_of_internals(run: Run) -> Iterator[Reader]:
    """Only parents are read. A list or a node inside a search may lead to any place that it has reached."""
    yield Reader(Form.NODE, GOAL_NODE)
    for where in run.internals:
        yield Reader(Form.PARENTS, where)


def follow_nodes(node: Any, limit: int) -> list[Pair]:
    chain: list[Pair] = []
    while len(chain) < limit and (place := as_place(node)) and place not in chain[-1:]:
        chain.append(place)
        fields = node if isinstance(node, dict) else {name: getattr(node, name, None) for name in PARENT_NAMES}
        node = next((fields[name] for name in PARENT_NAMES if fields.get(name) is not None), None)
    return chain


def parent_table(value: Any) -> dict[Pair | None, Pair | None]:
    """Each place's parent, from a dictionary or from a table with the shape of the grid."""
    if isinstance(value, dict):
        return {as_place(child): as_place(parent) for child, parent in value.items()}
    rows = [as_list(row) or [] for row in as_list(value) or []]
    return {(first, second): as_place(parent) for first, row in enumerate(rows) for second, parent in enumerate(row)}


def follow_parents(parents: dict[Pair | None, Pair | None], start: Pair, goal: Pair, limit: int) -> list[Pair]:
    chain = [goal]
    while len(chain) < limit and chain[-1] != start:
        parent = parents.get(chain[-1])
        # A table may begin full of (-1, -1), or of each place's own coordinates.
        if parent is None or parent in (chain[-1], (-1, -1)):
            break
        chain.append(parent)
    return chain


def changed_tiles(run: Run, grid: Any) -> dict[Any, set[Pair]]:
    """The tiles of a grid that differ from those that the search was given, by their new symbol."""
    changed: dict[Any, set[Pair]] = {}
    for row, (old_row, new_row) in enumerate(zip(run.symbols, as_list(grid) or [])):
        new_symbols: list[Any] = list(new_row) if isinstance(new_row, str) else as_list(new_row) or []
        for column, (old, new) in enumerate(zip(old_row, new_symbols)):
            symbol = new.item() if getattr(new, "shape", None) == () else new
            if isinstance(symbol, (int, float, str)) and symbol != old:
                changed.setdefault(symbol, set()).add((row, column))
    return changed


def join_marks(start: Pair, goal: Pair, marks: set[Pair]) -> list[Pair]:
    """A path through all the marks, with straight steps wherever they will do."""
    if not marks:
        return []
    unfinished = [[start]]
    for _ in range(MAX_DRAWN_TRIES):
        if not unfinished:
            break
        path = unfinished.pop()
        last = path[-1]
        if len(path) > len(marks) and are_neighbours(last, goal):
            return [*path, goal]
        following = sorted(tile for tile in marks if are_neighbours(last, tile) and tile not in path)
        following.sort(key=lambda tile: tile[0] == last[0] or tile[1] == last[1])
        unfinished += [[*path, tile] for tile in following]
    return [start, *sorted(marks), goal]


def printed_path(run: Run) -> list[Pair]:
    """The longest walk among the printed numbers. This serves a probe; catstar has the full reader."""
    lines = [line for line in run.out.splitlines() if "path" in line.lower() or not re.search(DEBUG_WORDS, line)]
    # This leaves out the 64 of `int64`, and the number of a line such as `step 3: (0, 1)`.
    text = re.sub(r"int\d+|\d+:", "", "\n".join(lines))
    numbers = [int(number) for number in re.findall(r"\d{1,9}", text)]
    longest: list[Pair] = []
    for offset in (0, 1):
        walk: list[Pair] = []
        for place in zip(numbers[offset::2], numbers[offset + 1 :: 2]):
            if walk and not are_neighbours(walk[-1], place):
                walk = []
            walk.append(place)
            if len(walk) > len(longest):
                longest = list(walk)
    return longest
