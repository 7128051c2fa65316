"""Calls the search once, in one shape, and keeps all that might hold its answer."""

from __future__ import annotations

import ast
import importlib
import inspect
import io
import re
from collections import deque
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass, field
from typing import Any, Iterator

from .modules import CannotCall, Loader, StandIn
from .objects import call_with, fill_attributes, link_neighbours, make_place, make_tile, parameters
from .places import Board, Pair, swapped
from .roles import GOAL_ROLES, START_ROLES, Role, is_named, role_of
from .shapes import GridForm, PlaceForm, Shape
from .source import literal
from .steps import Histories
from .watchdog import OutOfTime, watchdog

# Only this many of the last pieces that a search prints are kept.
MAX_PRINTED_PIECES = 20_000
# Two of the keys of a run's results and internals.
RETURNED = "what it returns"
GOAL_NODE = "the goal"


class NoEstimate(int):
    """An H of 0, which is never wrong. It can be called as a function or indexed as a table."""

    def __call__(self, *arguments: Any) -> int:
        return 0

    def __getitem__(self, index: Any) -> NoEstimate:
        return self


class Printout(io.TextIOBase):
    def __init__(self) -> None:
        self.pieces: deque[str] = deque(maxlen=MAX_PRINTED_PIECES)

    def write(self, text: str) -> int:
        self.pieces.append(text)
        return len(text)

    def reconfigure(self, **settings: Any) -> None:
        """Programs call this on `sys.stdout` to ask for UTF-8."""

    def text(self) -> str:
        return "".join(self.pieces)


@dataclass
class Run:
    """What happened in one call."""

    # The board that was given, with any walls that were added.
    board: Board
    # Its tiles as the search was given them.
    symbols: list[list[Any]]
    # All that may hold the path, by a description such as "what it returns".
    results: dict[str, Any] = field(default_factory=dict)
    # The search's own variables, which are read only if nothing else holds the path.
    internals: dict[str, Any] = field(default_factory=dict)
    histories: Histories = field(default_factory=dict)
    out: str = ""
    err: str = ""
    error: BaseException | None = None


class Caller:
    def __init__(self, shape: Shape, loader: Loader) -> None:
        self.shape = shape
        self.loader = loader
        self.fixed_sides = shape.target.fixed_sides
        roles = shape.all_roles()
        # On a square board it cannot matter which size is the height.
        self.needs_square = (
            bool(self.fixed_sides or shape.grid_class)
            or Role.SIZE in roles
            or Role.GRID not in roles
            or loader.has_sizes_in_other_files
            or not shape.target.measures_rows
        )
        # A search whose own mazes have walls all round need not check its bounds. One more row and
        # column of walls are enough, because in Python index -1 is the last. They also make it
        # harmless to take a `max_row` for a size.
        names = [*shape.roles, *shape.target.global_roles]
        has_maximum = any(role_of(name) is Role.SIZE and is_named(name, "max.*") for name in names)
        self.margin = 1 if has_maximum or is_walled_in(shape.target.source.demo_grid, shape.wall) else 0

    def call(self, board: Board, seconds: float, processor_seconds: float) -> Run:
        board = self.filled(board)
        run = Run(board, self.symbols_of(board))
        out = Printout()
        err = Printout()
        try:
            with redirect_stdout(out), redirect_stderr(err), watchdog.limit(seconds, processor_seconds):
                self.load_and_search(run, out)
        except (Exception, OutOfTime, SystemExit, CannotCall) as error:
            run.error = self.blame(error)
        run.out = out.text()
        run.err = err.text()
        run.histories = self.loader.recorder.histories
        for name, value in self.loader.recorder.last_locals.items():
            run.internals[f"its variable `{name}`"] = value
        return run

    def blame(self, error: BaseException) -> BaseException:
        """A name that is missing because we did not run its statement is not the student's mistake."""
        missing = re.search(r"name '(\w+)' is not defined", str(error)) if isinstance(error, NameError) else None
        if missing and missing[1] in self.loader.left_out:
            return CannotCall(f"it needs `{missing[1]}`, which {self.loader.left_out[missing[1]]}")
        if missing and self.loader.missing_libraries:
            libraries = ", ".join(sorted(self.loader.missing_libraries))
            return CannotCall(f"it needs `{missing[1]}`, and these could not be imported: {libraries}")
        return error

    def filled(self, board: Board) -> Board:
        if not self.needs_square:
            return board.filled_to(len(board.rows) + self.margin, len(board.rows[0]) + self.margin)
        side = max(board.longest_side() + self.margin, max(self.fixed_sides, default=0) + 1)
        return board.filled_to(side, side)

    def symbols_of(self, board: Board) -> list[list[Any]]:
        shape = self.shape
        symbols = {".": shape.floor, "#": shape.wall}
        for letter, mark in zip("CB", shape.marks or (None, None)):
            symbols[letter] = shape.floor if mark is None else mark
        for digit in "23456789":
            symbols[digit] = digit if isinstance(shape.floor, str) else int(digit)
        return [[symbols[letter] for letter in row] for row in board.rows]

    def place(self, tile: Pair) -> Pair:
        return tile if self.shape.is_row_first else swapped(tile)

    def plain_values(self, run: Run) -> dict[Role, Any]:
        """The board, in the forms that need none of the student's classes."""
        shape = self.shape
        board = run.board
        side = len(board.rows)
        grid: Any = [list(row) for row in run.symbols]
        if shape.grid_form is GridForm.NUMPY:
            with watchdog.paused():
                grid = importlib.import_module("numpy").array(grid)
        elif shape.grid_form is GridForm.STRINGS:
            grid = ["".join(row) for row in grid]
        elif shape.grid_form is GridForm.DICTIONARY:
            grid = {self.place(tile): grid[tile[0]][tile[1]] for tile, _ in board.tiles()}

        walls = [tile for tile, letter in board.tiles() if letter == "#"]
        if Role.SIZE not in shape.all_roles() and Role.GRID not in shape.all_roles():
            # Nothing else tells the search where the board ends.
            outside = [(row - 1, column - 1) for (row, column), _ in board.walled_in().tiles()]
            walls += [tile for tile in outside if -1 in tile or side in tile]

        kind = list if shape.place_form is PlaceForm.LIST else tuple
        values = {Role.GRID: grid, Role.SIZE: side, Role.WALLS: [kind(self.place(tile)) for tile in walls]}
        for letter, (whole, first, second) in (("C", START_ROLES), ("B", GOAL_ROLES)):
            place = self.place(board.find(letter))
            values.update({whole: kind(place), first: place[0], second: place[1]})
        return values

    def make_objects(self, values: dict[Role, Any], board: Board, namespace: dict[str, Any]) -> None:
        """Replaces the grid and the ends with objects of the student's classes, if the shape has them."""
        shape = self.shape
        side = len(board.rows)
        if shape.grid_form is GridForm.TILE_OBJECTS:
            grid: list[list[Any]] = [[] for _ in board.rows]
            for tile, letter in board.tiles():
                grid[tile[0]].append(make_tile(namespace[shape.grid_class], self.place(tile), side, letter == "#"))
            link_neighbours(grid)
            values[Role.GRID] = grid
        elif shape.grid_form is GridForm.GRID_OBJECT:
            values[Role.GRID] = self.construct(namespace[shape.grid_class], values, namespace, {})
        for letter, role in (("C", Role.START), ("B", Role.GOAL)):
            row, column = board.find(letter)
            if shape.place_form is PlaceForm.TILE_OF_GRID:
                values[role] = values[Role.GRID][row][column]
            elif shape.place_form is PlaceForm.OBJECT:
                values[role] = make_place(namespace[shape.place_class], values[role], side)

    def construct(self, cls: type, values: dict[Role, Any], namespace: dict[str, Any], roles: dict[str, Role]) -> Any:
        roles = {**{p.name: role for p in parameters(cls) if (role := role_of(p.name))}, **roles}
        instance = call_with(cls, lambda name, is_required: self.argument(name, is_required, roles, values, namespace))
        given = set(roles.values())
        if Role.GRID in given or Role.WALLS in given:
            given |= {Role.GRID, Role.WALLS, Role.SIZE}
        fill_attributes(instance, {role: value for role, value in values.items() if role not in given})
        return instance

    def argument(
        self, name: str, is_required: bool, roles: dict[str, Role], values: dict[Role, Any], namespace: dict[str, Any]
    ) -> Any:
        role = roles.get(name)
        if role is Role.SIZE and self.shape.is_size_a_pair:
            return (values[role], values[role])
        if role in values:
            return values[role]
        if not is_required:
            return None
        in_demo = self.shape.target.demo_arguments.get(name)
        value = namespace.get(in_demo.id) if isinstance(in_demo, ast.Name) else literal(in_demo)
        if role is Role.HEURISTIC:
            own = [found for key, found in namespace.items() if role_of(key) is role and inspect.isfunction(found)]
            if callable(value) or isinstance(value, (str, int)):
                return value
            return own[0] if len(own) == 1 else NoEstimate()
        if value is not None:
            return value
        return 1 if is_named(name, ".*(cost|weight).*") else StandIn()

    def load_and_search(self, run: Run, out: Printout) -> None:
        shape = self.shape
        target = shape.target
        values = self.plain_values(run)

        def given_globals() -> dict[str, Any]:
            return {name: values.get(role, NoEstimate()) for name, role in target.global_roles.items()}

        namespace = self.loader.load(target.recipe, given_globals(), values[Role.SIZE])
        self.make_objects(values, run.board, namespace)
        namespace.update(given_globals())
        out.pieces.clear()

        defined_name = (target.owner or target.function).name
        if defined_name not in namespace:
            raise NameError(f"name '{defined_name}' is not defined")
        function = namespace[defined_name]
        instance = None
        if target.owner:
            instance = self.construct(function, values, namespace, shape.roles)
            function = getattr(instance, target.function.name)
        run.results["the grid that it draws in"] = values[Role.GRID]
        run.internals[GOAL_NODE] = values[Role.GOAL]

        returned = call_with(function, lambda name, needed: self.argument(name, needed, shape.roles, values, namespace))
        run.results = {**parts_of(finished(returned)), **run.results}
        for name, value in getattr(instance, "__dict__", {}).items():
            found_in = run.results if is_named(name, ".*(path|route|solution).*") else run.internals
            found_in[f"`self.{name}`"] = value
        for name, value in namespace.items():
            if is_named(name, ".*(path|route|solution|parent|came_from).*") and not callable(value):
                found_in = run.internals if isinstance(value, dict) else run.results
                found_in[f"its global `{name}`"] = value


def finished(returned: Any) -> Any:
    """What a generator returns, or else the last thing that it yields. Any other value is kept."""
    if not inspect.isgenerator(returned):
        # `reversed(path)` can be read only once.
        return list(returned) if isinstance(returned, Iterator) else returned
    last = None
    while True:
        try:
            last = next(returned)
        except StopIteration as stop:
            return last if stop.value is None else stop.value


def parts_of(returned: Any) -> dict[str, Any]:
    """A returned value and its parts, as in `return path, cost`. A part called "path" comes first."""
    parts = {RETURNED: returned}
    if isinstance(returned, (tuple, list)):
        parts.update({f"item {index} of what it returns": part for index, part in enumerate(returned[:8])})
    else:
        fields = returned if isinstance(returned, dict) else getattr(returned, "__dict__", {})
        names = sorted((name for name in fields if isinstance(name, str)), key=lambda name: "path" not in name)
        parts.update({f"`{name}` in what it returns": fields[name] for name in names if "parent" != name})
    return parts


def is_walled_in(grid: list[list[Any]], wall: Any) -> bool:
    if not grid:
        return False
    border = [*grid[0], *grid[-1], *(row[0] for row in grid), *(row[-1] for row in grid)]
    # It may have a way in and a way out.
    return border.count(wall) >= len(border) - 2
