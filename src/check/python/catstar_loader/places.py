"""A board as catstar sends it, and the many things that students use for a place on it."""

from __future__ import annotations

from dataclasses import dataclass
from numbers import Real
from typing import Any, Iterator, Tuple

# Two coordinates. A *tile* has its row first. A *place* is in the student's own order.
Pair = Tuple[int, int]

POSITION_NAMES = ("position", "pos", "get_pos", "get_position", "state", "coord", "coords", "location", "point")
AXIS_NAMES = (("row", "col"), ("row", "column"), ("r", "c"), ("i", "j"), ("x", "y"))


@dataclass(frozen=True)
class Board:
    """Rows of `.`, `#` and digits, with a `C` for the start and a `B` for the goal."""

    rows: tuple[str, ...]

    def tiles(self) -> Iterator[tuple[Pair, str]]:
        for row, letters in enumerate(self.rows):
            for column, letter in enumerate(letters):
                yield (row, column), letter

    def find(self, wanted: str) -> Pair:
        return next(tile for tile, letter in self.tiles() if letter == wanted)

    def floor(self) -> set[Pair]:
        return {tile for tile, letter in self.tiles() if letter != "#"}

    def longest_side(self) -> int:
        return max(len(self.rows), len(self.rows[0]))

    def filled_to(self, height: int, width: int) -> Board:
        """The same board, with walls added below it and to its right."""
        rows = [row.ljust(width, "#") for row in self.rows]
        return Board((*rows, *["#" * width] * (height - len(rows))))

    def walled_in(self) -> Board:
        edge = "#" * (len(self.rows[0]) + 2)
        return Board((edge, *[f"#{row}#" for row in self.rows], edge))


def swapped(pair: Pair) -> Pair:
    return pair[1], pair[0]


def are_neighbours(a: Pair, b: Pair) -> bool:
    return max(abs(a[0] - b[0]), abs(a[1] - b[1])) == 1


def is_whole(value: Any) -> bool:
    return type(value) is int or (isinstance(value, Real) and float(value).is_integer())


def as_list(value: Any) -> list[Any] | None:
    """The items of a list, a tuple, a deque or a numpy array."""
    if isinstance(value, (str, bytes, dict, set, type)) or not hasattr(type(value), "__len__"):
        return None
    try:
        return list(value)
    except TypeError:
        return None


def as_place(value: Any, depth: int = 2) -> Pair | None:
    """The coordinates in a pair, in a tuple such as `((3, 1), "up")`, or in an object such as a Node."""
    if value is None or isinstance(value, (int, float, str)) or depth < 0:
        return None
    if isinstance(value, (tuple, list)) or hasattr(value, "tolist"):
        items = as_list(value) or []
        if len(items) in (2, 3) and is_whole(items[0]) and is_whole(items[1]):
            return int(items[0]), int(items[1])
        inner = [as_place(item, depth - 1) for item in items] if len(items) <= 4 else []
        places = [place for place in inner if place]
        return places[0] if len(places) == 1 else None

    def field(name: str) -> Any:
        return value.get(name) if isinstance(value, dict) else getattr(value, name, None)

    try:
        for name in POSITION_NAMES:
            position = field(name)
            place = as_place(position() if callable(position) else position, depth - 1)
            if place:
                return place
        for first, second in AXIS_NAMES:
            if is_whole(field(first)) and is_whole(field(second)):
                return int(field(first)), int(field(second))
    except Exception:
        # A student's property or method may fail in any way.
        return None
    return None
