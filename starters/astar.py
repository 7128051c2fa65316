"""Write `search`, then: catstar check -- python3 astar.py

For diagonals: catstar check --moves 8 -- python3 astar.py 8
It also reads what --terrain and --graph give it.
"""

from __future__ import annotations

import math
import sys
from dataclasses import dataclass


@dataclass
class Problem:
    """A place is a name: "3,1" for a tile, or "A" for a node."""

    start: str
    goal: str
    moves: dict[str, list[tuple[str, float]]]  # where each place leads, and what going there costs
    h: dict[str, float]  # a guess at the cost from each place to the goal, never too high


def search(problem: Problem) -> list[str] | None:
    """A cheapest path from problem.start to problem.goal, with both in it, or None if there is none."""
    raise NotImplementedError("write your search here")


def read_graph(lines: list[str]) -> Problem:
    problem = Problem("", "", {}, {})
    for kind, name, *rest in map(str.split, lines):
        if kind == "from":
            problem.start = name
        elif kind == "to":
            problem.goal = name
        elif kind == "h":
            problem.h[name], problem.moves[name] = float(rest[0]), []
        else:
            problem.moves[name].append((rest[0], float(rest[1])))
    return problem


def read_board(rows: list[str], diagonals: bool) -> Problem:
    free = {(x, y): tile for y, row in enumerate(rows) for x, tile in enumerate(row) if tile != "#"}
    names = {(x, y): f"{x},{y}" for x, y in free}
    start, goal = (next(at for at, tile in free.items() if tile == end) for end in "CB")
    steps = [(0, -1), (-1, 0), (0, 1), (1, 0)] + [(-1, -1), (1, -1), (-1, 1), (1, 1)] * diagonals
    problem = Problem(names[start], names[goal], {}, {})
    for (x, y), name in names.items():
        across, down = abs(x - goal[0]), abs(y - goal[1])
        problem.h[name] = across + down - (2 - math.sqrt(2)) * min(across, down) * diagonals
        problem.moves[name] = []
        for dx, dy in steps:
            to = (x + dx, y + dy)
            # A diagonal step may not cut a corner.
            if to in free and (x + dx, y) in free and (x, y + dy) in free:
                ground = int(free[to]) if free[to].isdigit() else 1
                problem.moves[name].append((names[to], math.hypot(dx, dy) * ground))
    return problem


def main() -> None:
    lines = sys.stdin.read().splitlines()
    path = search(read_graph(lines) if lines[0].startswith("from") else read_board(lines, sys.argv[1:] == ["8"]))
    print("no path" if path is None else " ".join(path))


if __name__ == "__main__":
    main()
