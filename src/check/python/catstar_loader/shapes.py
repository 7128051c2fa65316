"""Lists the ways in which a function might want to be given a board, the likeliest first."""

from __future__ import annotations

import inspect
from dataclasses import dataclass
from enum import Enum
from itertools import permutations, product
from typing import Any, Iterator

from .modules import Loader
from .objects import is_grid_class, is_place_class, is_tile_class
from .roles import GOAL_ROLES, START_ROLES, Role
from .target import Roles, Target

# Each is a floor and a wall.
USUAL_SYMBOLS: list[tuple[Any, Any]] = [(0, 1), (1, 0), (".", "#"), (" ", "#"), ("0", "1"), ("1", "0")]
RARE_SYMBOLS: list[tuple[Any, Any]] = [(1, -1), (0, -1), (0, 255), (255, 0), (1, float("inf"))]
MAX_OWN_SYMBOLS = 7
START_MARKS = ["S", "s", "A", "C", "P", "I", "O", "R", "@", 2, 3, "2"]
GOAL_MARKS = ["G", "g", "E", "e", "B", "T", "F", "D", "X", "*", 3, 2, 9, 4, "3"]


class GridForm(Enum):
    LISTS = "a list of rows"
    NUMPY = "a numpy array"
    STRINGS = "a list of strings"
    DICTIONARY = "a dictionary of places"
    TILE_OBJECTS = "rows of {} objects"
    GRID_OBJECT = "a {} object"


class PlaceForm(Enum):
    TUPLE = "tuples"
    LIST = "lists"
    OBJECT = "{} objects"
    TILE_OF_GRID = "tiles of the grid"


@dataclass(frozen=True)
class Shape:
    """One way to call the search."""

    target: Target
    roles: Roles
    grid_form: GridForm
    grid_class: str
    place_form: PlaceForm
    place_class: str
    is_row_first: bool
    floor: Any
    wall: Any
    # What stands in the grid at the start and at the goal.
    marks: tuple[Any, Any] | None
    is_size_a_pair: bool

    def all_roles(self) -> set[Role]:
        return {*self.roles.values(), *self.target.global_roles.values()}


def symbol_pairs(symbols: list[Any], has_demo_grid: bool, has_terrain: bool) -> list[tuple[Any, Any]]:
    own = symbols[:MAX_OWN_SYMBOLS]
    from_demo = list(permutations(own[:2], 2)) if has_demo_grid else []
    mixed = [(floor, wall) for floor, wall in permutations(own, 2) if isinstance(floor, str) == isinstance(wall, str)]
    # A search may name only its walls, or only its floor.
    one_named = [pair for word in symbols if isinstance(word, str) for pair in ((".", word), (word, "#"))]
    pairs = [pair for pair in [*from_demo, *USUAL_SYMBOLS, *one_named, *mixed, *RARE_SYMBOLS] if pair[0] != pair[1]]
    if has_terrain:
        # Where a number is a cost, plain floor is 1.
        pairs.sort(key=lambda pair: pair[0] == 0)
    return list(dict.fromkeys((floor, wall) for floor, wall in pairs))


def mark_pairs(own: list[Any]) -> list[tuple[Any, Any] | None]:
    starts = [mark for mark in START_MARKS if mark in own]
    goals = [mark for mark in GOAL_MARKS if mark in own]
    pairs = [*product(starts, goals), *product([None], goals), *product(starts, [None])]
    return [pair for pair in pairs if pair[0] != pair[1]]


def shapes_of(target: Target, loader: Loader, has_terrain: bool) -> Iterator[Shape]:
    namespace = loader.load(target.recipe, {}, None)
    classes = {
        name: value
        for name, value in namespace.items()
        if inspect.isclass(value) and value.__module__.startswith("students_")
    }
    sources = [target.source, *(recipe.source for recipe in loader.other_recipes.values())]
    own_symbols = list(dict.fromkeys(symbol for source in sources for symbol in source.symbols()))
    symbols = symbol_pairs(own_symbols, bool(target.source.demo_grid), has_terrain)
    grids = [(GridForm.LISTS, "", symbols)]
    grids += [(GridForm.TILE_OBJECTS, name, symbols[:3]) for name in classes if is_tile_class(classes[name])]
    grids += [(GridForm.GRID_OBJECT, name, symbols[:6]) for name in classes if is_grid_class(classes[name])]
    grids.append((GridForm.NUMPY, "", symbols))
    grids.append((GridForm.STRINGS, "", [pair for pair in symbols if isinstance(pair[0], str)]))
    grids.append((GridForm.DICTIONARY, "", symbols[:6]))
    places = [(PlaceForm.TUPLE, ""), (PlaceForm.LIST, "")]
    places += [(PlaceForm.OBJECT, name) for name in classes if is_place_class(classes[name])]

    # Marks in the grid are tried last, unless the search is seen to look for one.
    mark_choices = (True, False) if target.source.stops_at_a_mark() else (False, True)
    for roles, uses_marks in product(list(target.role_choices()), mark_choices):
        all_roles = {*roles.values(), *target.global_roles.values()}
        has_ends = all(all_roles & set(ends) for ends in (START_ROLES, GOAL_ROLES)) or target.owner
        if not has_ends and not uses_marks:
            continue
        all_marks = mark_pairs(own_symbols) if uses_marks else [None]
        size_forms = (False, True) if Role.SIZE in roles.values() else (False,)
        takes_only_walls = Role.WALLS in all_roles and Role.GRID not in all_roles
        for grid_form, grid_class, pairs in grids[:1] if takes_only_walls else grids:
            own_tiles = [(PlaceForm.TILE_OF_GRID, "")] if grid_form is GridForm.TILE_OBJECTS else []
            choices = product(size_forms, all_marks, pairs, own_tiles + places, (True, False))
            for is_size_a_pair, marks, (floor, wall), (place_form, place_class), is_row_first in choices:
                if marks is None or (floor not in marks and wall not in marks):
                    yield Shape(
                        target,
                        roles,
                        grid_form,
                        grid_class,
                        place_form,
                        place_class,
                        is_row_first,
                        floor,
                        wall,
                        marks,
                        is_size_a_pair,
                    )
