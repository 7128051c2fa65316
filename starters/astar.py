"""A starting point for your own A*. It reads the board and prints the path; you write `search`.

Check it with:  catstar check -- python3 astar.py
With diagonals: catstar check --moves 8 -- python3 astar.py 8

It also reads the boards of --terrain and the graphs of --graph.
To watch your search in the game, call print("expand", place) as you close each place.
"""

from __future__ import annotations

import math
import sys
from dataclasses import dataclass, field

STRAIGHT_STEPS = [(0, -1), (-1, 0), (0, 1), (1, 0)]
DIAGONAL_STEPS = [(-1, -1), (1, -1), (-1, 1), (1, 1)]


@dataclass
class Problem:
    """What to search. A place is a name: "3,1" for a tile, or "A" for a node."""

    start: str = ""
    goal: str = ""
    # For each place, the places that one move leads to, each with the cost of that move.
    moves: dict[str, list[tuple[str, float]]] = field(default_factory=dict)
    # For each place, an estimate of the cost from there to the goal. It is never too high.
    h: dict[str, float] = field(default_factory=dict)


def search(problem: Problem) -> list[str] | None:
    """A cheapest path from problem.start to problem.goal, with both in it, or None if there is none."""
    raise NotImplementedError("write your search here")


# You do not need to change anything below this line.


def read_graph(lines: list[str]) -> Problem:
    """Reads lines such as `from A`, `to B`, `h A 3` and `edge A B 5`."""
    problem = Problem()
    for line in lines:
        kind, name, *rest = line.split()
        if kind == "from":
            problem.start = name
        elif kind == "to":
            problem.goal = name
        elif kind == "h":
            problem.h[name] = float(rest[0])
            problem.moves[name] = []
        else:
            to, cost = rest
            problem.moves[name].append((to, float(cost)))
    return problem


def read_board(rows: list[str], diagonals: bool) -> Problem:
    """Reads rows of `.` (floor), `#` (wall), `2` to `9` (terrain), `C` (the start) and `B` (the goal)."""
    entry_costs = {}  # Walls are left out.
    for y, row in enumerate(rows):
        for x, tile in enumerate(row):
            if tile != "#":
                entry_costs[x, y] = int(tile) if tile.isdigit() else 1

    goal_x, goal_y = find_tile(rows, "B")
    problem = Problem(start=tile_name(*find_tile(rows, "C")), goal=tile_name(goal_x, goal_y))
    steps = STRAIGHT_STEPS + DIAGONAL_STEPS if diagonals else STRAIGHT_STEPS
    for x, y in entry_costs:
        name = tile_name(x, y)
        problem.h[name] = estimate(abs(x - goal_x), abs(y - goal_y), diagonals)
        problem.moves[name] = []
        for dx, dy in steps:
            to = (x + dx, y + dy)
            # A diagonal step may not cut a corner, so the two tiles beside it must be free too.
            if to in entry_costs and (x + dx, y) in entry_costs and (x, y + dy) in entry_costs:
                problem.moves[name].append((tile_name(*to), math.hypot(dx, dy) * entry_costs[to]))
    return problem


def find_tile(rows: list[str], letter: str) -> tuple[int, int]:
    """The column and the row of a letter."""
    for y, row in enumerate(rows):
        if letter in row:
            return row.index(letter), y
    raise ValueError(f"the board has no {letter}")


def tile_name(x: int, y: int) -> str:
    return f"{x},{y}"


def estimate(columns: int, rows: int, diagonals: bool) -> float:
    """The cost of crossing this many columns and rows of an empty board."""
    if diagonals:
        # Each diagonal step replaces two straight ones.
        return columns + rows - (2 - math.sqrt(2)) * min(columns, rows)
    return columns + rows


def main() -> None:
    lines = sys.stdin.read().splitlines()
    if lines[0].startswith("from"):
        problem = read_graph(lines)
    else:
        problem = read_board(lines, diagonals=sys.argv[1:] == ["8"])
    path = search(problem)
    print("no path" if path is None else " ".join(path))


if __name__ == "__main__":
    main()
