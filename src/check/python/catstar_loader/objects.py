"""Makes objects of a student's own classes: a Node for a place, a Spot for a tile, or a whole Grid."""

from __future__ import annotations

import inspect
from typing import Any, Callable

from .places import Pair
from .roles import FIRST, SECOND, Role, is_named, role_of

POSITION = "position|pos|state|coords?|coordinates|location|loc|point"
WALL = "(is_?)?(wall|obstacle|obs|barrier|blocked|solid)"
FLOOR = "(is_?)?(walkable|passable|free|reachable|traversable)"
MAKE_WALL = "(make|set|mark)_?(as_)?(barrier|wall|obstacle|blocked|block)"
LINK_NEIGHBOURS = "(update|add|set|find)_?neighbou?rs?"


def parameters(function: Callable[..., Any]) -> list[inspect.Parameter]:
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    return [parameter for parameter in found if parameter.kind not in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)]


def call_with(function: Callable[..., Any], value_for: Callable[[str, bool], Any]) -> Any:
    """Calls a function with `value_for(name, is_required)` for each parameter. None keeps a default."""
    positional = []
    keywords = {}
    for parameter in parameters(function):
        is_required = parameter.default is parameter.empty
        value = value_for(parameter.name, is_required)
        if value is None and not is_required:
            value = parameter.default
        if parameter.kind is parameter.KEYWORD_ONLY:
            keywords[parameter.name] = value
        else:
            positional.append(value)
    return function(*positional, **keywords)


def member_named(value: Any, pattern: str) -> str | None:
    return next((name for name in dir(value) if is_named(name, pattern)), None)


def is_place_class(cls: type) -> bool:
    return any(is_named(parameter.name, f"{POSITION}|{FIRST}") for parameter in parameters(cls))


def is_tile_class(cls: type) -> bool:
    if not is_place_class(cls):
        return False
    try:
        tile = make_place(cls, (0, 0), side=1)
    except Exception:
        return False
    return member_named(tile, f"{MAKE_WALL}|{WALL}|{FLOOR}") is not None


def is_grid_class(cls: type) -> bool:
    roles = [role_of(parameter.name) for parameter in parameters(cls)]
    return not is_place_class(cls) and bool({Role.SIZE, Role.GRID, Role.WALLS} & set(roles))


def make_place(cls: type, place: Pair, side: int, is_wall: bool = False) -> Any:
    coordinates = list(place)

    def value_for(name: str, is_required: bool) -> Any:
        if is_named(name, POSITION):
            return place
        if is_named(name, f"{FIRST}|{SECOND}") and coordinates:
            return coordinates.pop(0)
        if is_named(name, f"{WALL}|{FLOOR}"):
            return is_wall == is_named(name, WALL)
        if not is_required or is_named(name, "parent.*|prev.*"):
            return None
        return side if role_of(name) is Role.SIZE and name != "h" else 0

    return call_with(cls, value_for)


def make_tile(cls: type, place: Pair, side: int, is_wall: bool) -> Any:
    tile = make_place(cls, place, side, is_wall)
    if is_wall:
        maker = member_named(tile, MAKE_WALL)
        if maker:
            call_with(getattr(tile, maker), lambda name, is_required: True)
        for name in getattr(tile, "__dict__", ()):
            if is_named(name, f"{WALL}|{FLOOR}"):
                setattr(tile, name, is_named(name, WALL))
    return tile


def link_neighbours(grid: list[list[Any]]) -> None:
    """Calls a method such as `update_neighbors(grid)` on each tile, as the demo would."""

    def value_for(name: str, is_required: bool) -> Any:
        if not is_required:
            return None
        return len(grid) if role_of(name) is Role.SIZE else grid

    linker = member_named(grid[0][0], LINK_NEIGHBOURS)
    if linker:
        for row in grid:
            for tile in row:
                call_with(getattr(tile, linker), value_for)


def fill_attributes(instance: Any, values: dict[Role, Any]) -> None:
    """Puts the board into attributes such as `self.walls`, which the constructor did not ask for."""
    for name, old in list(getattr(instance, "__dict__", {}).items()):
        role = role_of(name)
        is_tile_symbol = role is not Role.SIZE and isinstance(old, (int, str))
        if role in values and not is_tile_symbol and not (callable(old) and old):
            setattr(instance, name, set(values[role]) if isinstance(old, set) else values[role])
