"""Finds the order in which a search takes places, without asking it to print them.

A search has a `while` loop that takes a place, and then a `for` loop over its neighbours. A hook is
added before each such `for`, and records the variables that the `while` has finished setting. The
probes then show which of them holds the place taken. If that is in any doubt, there are no steps.
"""

from __future__ import annotations

import ast
import copy
import sys
from itertools import combinations
from typing import Any, Dict, List, Tuple

from .places import Board, Pair, as_place, swapped

HOOK_NAME = "__catstar_step__"
MAX_RECORDS = 5000

# The line of a hook, and the one or two variables that hold a place there.
Variable = Tuple[int, Tuple[str, ...]]
Histories = Dict[Variable, List[Pair]]


def add_hooks(statement: ast.stmt) -> ast.stmt:
    """A copy of a statement, with hooks in its `while` loops."""
    hooked = copy.deepcopy(statement)
    for loop in [node for node in ast.walk(hooked) if isinstance(node, ast.While)]:
        stores = stores_in(loop)
        add_hooks_to(loop.body, stores)
        # The neighbours may be tried by another function, and then there is no `for`.
        loop.body.append(hook((loop.end_lineno or loop.lineno) + 1, stores, loop))
    return ast.fix_missing_locations(hooked)


def stores_in(loop: ast.AST) -> list[ast.Name]:
    """Where the loop sets each name. An inner `while` is left out: it only follows the parents."""
    stores = []
    for node in ast.iter_child_nodes(loop):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            stores.append(node)
        elif not isinstance(node, (ast.While, ast.comprehension)):
            stores += stores_in(node)
    return stores


def add_hooks_to(block: list[ast.stmt], stores: list[ast.Name]) -> None:
    for index, statement in reversed(list(enumerate(block))):
        if isinstance(statement, ast.For):
            block.insert(index, hook(statement.lineno, stores, statement))
        elif isinstance(statement, ast.If):
            add_hooks_to(statement.body, stores)
            add_hooks_to(statement.orelse, stores)


def hook(line: int, stores: list[ast.Name], beside: ast.stmt) -> ast.stmt:
    """A call that records the names which are set above `line`, and not again below it."""
    names = {store.id for store in stores} - {store.id for store in stores if store.lineno >= line}
    call = ast.parse(f"{HOOK_NAME}({line}, {tuple(sorted(names))!r})").body[0]
    for node in ast.walk(call):
        ast.copy_location(node, beside)
    return call


class StepRecorder:
    def __init__(self) -> None:
        self.histories: Histories = {}
        # The search's local variables at its last step.
        self.last_locals: dict[str, Any] = {}
        # Once the right variable is known, only that is recorded.
        self.only: Variable | None = None

    def clear(self) -> None:
        self.histories = {}
        self.last_locals = {}

    def record(self, line: int, names: tuple[str, ...]) -> None:
        variables = sys._getframe(1).f_locals
        self.last_locals.update(variables)
        if self.only:
            wanted = [self.only[1]] if self.only[0] == line else []
        else:
            numbers = [name for name in names if type(variables.get(name)) is int]
            wanted = [*combinations(names, 1), *combinations(numbers, 2)]
        for group in wanted:
            values = [variables.get(name) for name in group]
            place = as_place(values if len(group) == 2 else values[0])
            history = self.histories.setdefault((line, group), [])
            if place and len(history) < MAX_RECORDS:
                history.append(place)


def choose_variable(probes: list[tuple[Board, list[Pair], Histories]]) -> tuple[Variable, bool] | None:
    """The variable that holds the place taken, and whether it has its row first.

    Each probe has a board, the tiles of the path that was found, and what was recorded.
    """
    fitting = []
    for variable in sorted(probes[0][2]):
        for is_row_first in (True, False):
            orders = []
            for board, path, histories in probes:
                places = histories.get(variable, [])
                tiles = list(dict.fromkeys(places if is_row_first else map(swapped, places)))
                if could_be_steps(tiles, board, path):
                    orders.append([tile for tile in tiles if tile != board.find("B")])
            if len(orders) == len(probes):
                fitting.append((variable, is_row_first, orders))
    if not fitting or any(orders != fitting[0][2] for _, _, orders in fitting):
        return None
    return fitting[0][:2]


def could_be_steps(tiles: list[Pair], board: Board, path: list[Pair]) -> bool:
    on_the_way = set(path) - {board.find("B")}
    return tiles[:1] == [board.find("C")] and on_the_way <= set(tiles) <= board.floor()
