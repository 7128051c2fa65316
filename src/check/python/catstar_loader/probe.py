"""Finds how to call the search, by trying each shape on mazes so simple that even a wrong A* solves them.

A shape is taken only if the search then follows two different corridors between the same ends. That
cannot happen unless it sees our walls, our start and our goal as we mean them.
"""

from __future__ import annotations

import time
from dataclasses import dataclass

from .answers import Form, Reader, readers_of_internals, readers_of_results
from .call import RETURNED, Caller, Run
from .modules import CannotCall, Loader
from .places import Board, Pair, are_neighbours, swapped
from .roles import Role, role_of
from .shapes import GridForm, Shape, shapes_of
from .steps import Variable, choose_variable
from .target import Target
from .watchdog import OutOfTime

CORRIDORS = [
    Board(("#C..#", "###.#", "###.#", "###.#", "###B#")),
    Board(("#C###", "#.###", "#.###", "#.###", "#..B#")),
]
TERRAIN_CORRIDOR = Board(("#C2.#", "###9#", "###.#", "###5#", "###B#"))
BLOCKED = Board(("#C..#", "###.#", "#####", "###.#", "###B#"))
# Here the places that a search visits are not its path.
DEAD_END = Board((".C..#", ".##.#", ".####", "...##", "##.B#"))
LARGE = Board(("#C" + "." * 16, *["#" * 17 + "."] * 16, "#" * 17 + "B"))

PROBE_SECONDS = 0.6
PROBE_PROCESSOR_SECONDS = 0.1
ALL_PROBES_SECONDS = 15.0
# These come of the code alone, whatever it is given.
CERTAIN_ERRORS = (NameError, ZeroDivisionError, RecursionError)


@dataclass
class Method:
    """How the search is called, and how its answer is read."""

    caller: Caller
    reader: Reader
    # The variable that holds the place taken, and whether it has its row first.
    step_variable: tuple[Variable, bool] | None = None
    # The longest side of a board that it can take, if its code fixes that.
    max_side: int | None = None


def tiles_of(path: list[Pair], board: Board) -> list[Pair]:
    """A path with its rows first, if it keeps to the floor and covers most of the way."""
    for tiles in (path, [swapped(place) for place in path]):
        if set(tiles) <= board.floor() and len(set(tiles) - {board.find("C"), board.find("B")}) >= 2:
            return tiles
    return []


def is_walk(path: list[Pair]) -> bool:
    return all(a == b or are_neighbours(a, b) for a, b in zip(path, path[1:]))


class Prober:
    def __init__(self, loader: Loader, has_terrain: bool) -> None:
        self.loader = loader
        self.has_terrain = has_terrain
        # Each shape that was tried, and its run on the first corridor.
        self.tried: list[tuple[Caller, Run]] = []
        self.treats_walls_as_costs = False

    def find_method(self, targets: list[Target]) -> Method | None:
        for target in targets:
            deadline = time.monotonic() + ALL_PROBES_SECONDS / len(targets)
            for shape in shapes_of(target, self.loader, self.has_terrain):
                if time.monotonic() > deadline:
                    break
                method = self.try_shape(shape)
                if method:
                    return method
        return self.method_for_broken_search()

    def run(self, caller: Caller, board: Board) -> Run:
        # Walls all round keep a search with wrong bounds from failing here, if they fit.
        has_room = min(caller.fixed_sides, default=100) >= board.longest_side() + 2
        walled = board.walled_in() if has_room and board is not LARGE else board
        slowness = 10 if board is LARGE else 1
        return caller.call(walled, PROBE_SECONDS * slowness, PROBE_PROCESSOR_SECONDS * slowness)

    def try_shape(self, shape: Shape) -> Method | None:
        caller = Caller(shape, self.loader)
        first = self.run(caller, CORRIDORS[0])
        self.tried.append((caller, first))
        if first.error and not isinstance(first.error, SystemExit):
            return None

        def path_in(reader: Reader, run: Run) -> list[Pair]:
            return tiles_of(reader.read(run, shape.is_row_first), run.board)

        readers = [*readers_of_results(first), Reader(Form.PRINTED), *readers_of_internals(first)]
        readers = [reader for reader in readers if path_in(reader, first)]
        runs = [first]
        for board in [CORRIDORS[1], TERRAIN_CORRIDOR] if self.has_terrain else [CORRIDORS[1]]:
            if readers:
                runs.append(self.run(caller, board))
                readers = [reader for reader in readers if path_in(reader, runs[-1])]
        if not readers:
            return None

        dead_end = self.run(caller, DEAD_END)
        if not dead_end.error and any(path_in(reader, dead_end) for reader in readers):
            runs.append(dead_end)
            readers = best_readers(readers, dead_end, shape.is_row_first)
        if not readers:
            return None
        reader = readers[0]

        blocked = self.run(caller, BLOCKED)
        path = reader.read(blocked, shape.is_row_first) if not blocked.error else []
        if reader.form is not Form.PRINTED and len(path) > 3 and is_walk(path) and not tiles_of(path, blocked.board):
            self.treats_walls_as_costs = True
            return None

        method = Method(caller, reader)
        method.step_variable = choose_variable([(run.board, path_in(reader, run), run.histories) for run in runs])
        if caller.fixed_sides and not path_in(reader, self.run(caller, LARGE)):
            method.max_side = min(caller.fixed_sides)
        return method

    def method_for_broken_search(self) -> Method | None:
        """A search may fail even the corridors. It is judged only if the call is surely not to blame."""
        for caller, run in self.tried:
            shape = caller.shape
            is_named_clearly = all(role_of(name) is role for name, role in shape.roles.items())
            required = [parameter.name for parameter in shape.target.parameters if parameter.is_required]
            if not is_named_clearly or any(name not in shape.roles for name in required):
                continue
            is_first = run is self.tried[0][1]
            if is_first and self.always_fails_alike(run):
                return Method(caller, Reader(Form.LIST, RETURNED))
            # With the demo's own two symbols one of them is the wall, so a path through both ignores walls.
            demo_symbols = {cell for row in shape.target.source.demo_grid for cell in row}
            is_demo_grid = demo_symbols == {shape.floor, shape.wall} and shape.grid_form is GridForm.LISTS
            if is_demo_grid and Role.GRID in shape.roles.values() and not run.error and not self.treats_walls_as_costs:
                for reader in readers_of_results(run):
                    path = reader.read(run, shape.is_row_first)
                    if len(path) > 2 and is_walk(path) and caller.place(run.board.find("B")) in (path[0], path[-1]):
                        return Method(caller, reader)
        return None

    def always_fails_alike(self, first: Run) -> bool:
        """Whether the search has an error in its own code, or never ends, however it is called."""
        errors = [run.error for _, run in self.tried]
        if any(isinstance(error, CannotCall) for error in errors):
            return False
        if isinstance(first.error, OutOfTime):
            return all(errors)
        return isinstance(first.error, CERTAIN_ERRORS)


def best_readers(readers: list[Reader], dead_end: Run, is_row_first: bool) -> list[Reader]:
    """The readers that give the path, and not all the places that were visited."""

    def gives_path(reader: Reader) -> bool:
        tiles = tiles_of(reader.read(dead_end, is_row_first), dead_end.board)
        row, column = dead_end.board.find("C")
        return len(tiles) > 3 and is_walk(tiles) and (row + 1, column + 2) not in tiles

    good = [reader for reader in readers if gives_path(reader)]
    returned = [reader for reader in readers if reader.form is Form.LIST and reader.where == RETURNED]
    # A wrong list that is returned is the search's answer, even if its parents are right.
    if returned and not any(reader.where in dead_end.results for reader in good):
        return returned
    return good
