"""Finds the search function in a file, and what it takes from its parameters and from globals."""

from __future__ import annotations

import ast
import re
from dataclasses import dataclass
from typing import Dict, Iterator

from .modules import MIN_SIZE, CannotCall, Recipe
from .roles import GOAL_ROLES, START_ROLES, Role, is_named, role_of, snake_case
from .source import Source, bounds_in, called_name, globals_read, literal, literal_grid, names_bound, names_read, walk

# The name of the function in the glue that we print.
GLUE_NAME = "catstar_search"
A_STAR = r"(^|_)a_?(star|estrella|estrela|etoile|stern)"
SEARCH = r"search|path|solve|find|route|plan|algo"
NOT_THE_SEARCH = (
    r"bfs|dfs|dijkstra|greedy|breadth|depth|ucs|uniform|bidir|main|draw|print|show|plot|visuali[sz]e_"
    r"|test|demo|reconstruct|trace|build|generate|read|load|^__"
)
MAX_TARGETS = 4
# A larger bound is not the side of a board.
MAX_FIXED_SIDE = 100

Roles = Dict[str, Role]


@dataclass(frozen=True)
class Parameter:
    name: str
    is_required: bool


def parameters_of(function: ast.FunctionDef | None, is_method: bool) -> list[Parameter]:
    if function is None:
        return []
    arguments = function.args
    names = [argument.arg for argument in arguments.posonlyargs + arguments.args]
    required_count = len(names) - len(arguments.defaults)
    parameters = [Parameter(name, index < required_count) for index, name in enumerate(names)]
    for argument, default in zip(arguments.kwonlyargs, arguments.kw_defaults):
        parameters.append(Parameter(argument.arg, default is None))
    is_static = any("staticmethod" in names_read(decorator) for decorator in function.decorator_list)
    return parameters[1:] if is_method and not is_static else parameters


class Target:
    """A function, or a method with its class, that may be the search."""

    def __init__(self, source: Source, function: ast.FunctionDef, owner: ast.ClassDef | None) -> None:
        self.source = source
        self.function = function
        self.owner = owner
        self.name = f"{owner.name}.{function.name}" if owner else function.name
        members = [node for node in (owner.body if owner else []) if isinstance(node, ast.FunctionDef)]
        constructor = next((member for member in members if member.name == "__init__"), None)
        self.own_parameters = parameters_of(function, is_method=owner is not None)
        self.parameters = parameters_of(constructor, is_method=True) + self.own_parameters
        self.code = source.reached_from([function, constructor] if constructor else [function])
        self.measures_rows = source.measures_rows()

        self.global_roles = self.find_global_roles()
        self.fixed_sides = self.find_fixed_sides()
        self.demo_arguments = self.find_demo_arguments()
        wanted = {name for value in self.demo_arguments.values() for name in names_read(value)}
        self.recipe = Recipe(source, set(self.global_roles), wanted)

    def find_global_roles(self) -> Roles:
        """The globals that hold the demo's board, which must hold ours instead."""
        roles = {}
        bounds = {name for bound in bounds_in(self.code) for name in names_read(bound)}
        names = sorted({name for node in self.code for name in globals_read(node)})
        for name in names:
            if name in self.source.definitions or not self.is_variable(name):
                continue
            value = self.source.value_of(name)
            role = role_of_global(name, value, name in bounds)
            if role:
                roles[name] = role
            elif value:
                # In `rows = len(grid)` it is the grid that must be replaced.
                names += sorted(names_read(value) - set(names))
        return roles

    def is_variable(self, name: str) -> bool:
        """Whether the file sets or imports this global, so that it is not a built-in such as `map`."""
        for node in ast.walk(self.source.tree):
            if isinstance(node, ast.Global) and name in node.names:
                return True
            if isinstance(node, ast.ImportFrom) and any(alias.name == name for alias in node.names):
                return role_of(name) in (Role.GRID, Role.WALLS) and not name.istitle()
        return any(name in names_bound(statement) for statement in self.source.statements)

    def find_demo_arguments(self) -> dict[str, ast.expr]:
        """What the file itself passes for each parameter, where that is a plain name or a constant."""
        for call in ast.walk(self.source.tree):
            if isinstance(call, ast.Call) and called_name(call) == self.function.name:
                passed = dict(zip((parameter.name for parameter in self.own_parameters), call.args))
                passed.update({keyword.arg: keyword.value for keyword in call.keywords if keyword.arg})
                return {
                    name: value
                    for name, value in passed.items()
                    if role_of(name) in (None, Role.HEURISTIC) or name == "h"
                    if isinstance(value, ast.Name) or literal(value) is not None
                }
        return {}

    def find_fixed_sides(self) -> list[int]:
        """The numbers in its code, and the constants that we do not replace, that may be a board's side."""
        sides = []
        for bound in bounds_in(self.code):
            is_kept = isinstance(bound, ast.Name) and bound.id not in self.global_roles
            value = literal(self.source.value_of(bound.id) if isinstance(bound, ast.Name) and is_kept else bound)
            if type(value) is int and MIN_SIZE <= value <= MAX_FIXED_SIDE:
                sides.append(value)
        return sides

    def role_choices(self) -> Iterator[Roles]:
        """The roles that its parameters may have, the likeliest first."""
        named = {parameter.name: role for parameter in self.parameters if (role := role_of(parameter.name))}
        if "h" in named and "w" not in named:
            named["h"] = Role.HEURISTIC
        yield from self.ways_to_complete(named)
        # One letter says little: `m` may be a size or a maze.
        clearly_named = {name: role for name, role in named.items() if len(name) > 1}
        if clearly_named != named:
            yield from self.ways_to_complete(clearly_named)

    def ways_to_complete(self, named: Roles) -> Iterator[Roles]:
        """Gives the grid, the start and the goal, where they are missing, to the other parameters."""
        unknown = list(dict.fromkeys(p.name for p in self.parameters if p.is_required and p.name not in named))
        missing_ends = [ends for ends in (START_ROLES, GOAL_ROLES) if not set(ends) & set(named.values())]
        as_places = [ends[0] for ends in missing_ends]
        as_numbers = [role for ends in missing_ends for role in ends[1:]]
        has_grid = Role.GRID in named.values() or Role.WALLS in named.values()

        choices = []
        for grid_name in [None] if has_grid else [*unknown, None]:
            others = [name for name in unknown if name != grid_name]
            for ends in (as_numbers, as_places, as_places[1:], []):
                if len(ends) <= len(others):
                    grid = {grid_name: Role.GRID} if grid_name else {}
                    choices.append({**named, **grid, **dict(zip(others, ends))})
        choices.sort(key=len, reverse=True)
        for index, roles in enumerate(choices):
            if roles not in choices[:index]:
                yield roles
        if Role.GRID in named.values():
            # A "map" may be a list of walls.
            yield {name: Role.WALLS if role is Role.GRID else role for name, role in choices[0].items()}


def role_of_global(name: str, value: ast.expr | None, is_bound: bool) -> Role | None:
    """A name alone is not enough: `START = "S"` is a tile, and `W = 1` may be a wall."""
    role = role_of(name)
    constant = literal(value)
    if role is Role.HEURISTIC:
        # A table of H was made for the demo's goal.
        return role if literal_grid(value) else None
    if literal_grid(value) and not is_named(name, ".*(dir|move|delta|step|neighbo|colou?r).*"):
        return Role.GRID
    if role is Role.SIZE:
        is_measured = value is not None and any(
            getattr(node, "id", None) == "len" or getattr(node, "attr", None) == "shape" for node in ast.walk(value)
        )
        is_small = type(constant) is int and constant < MIN_SIZE
        is_size = len(name) > 1 or (is_bound and not is_small)
        return role if is_size and not is_measured else None
    if role in (Role.START, Role.GOAL):
        return role if constant is None or (isinstance(constant, (tuple, list)) and len(constant) == 2) else None
    if role in (Role.GRID, Role.WALLS):
        is_tile = isinstance(constant, int) or (isinstance(constant, str) and len(constant) == 1)
        is_colour = isinstance(constant, tuple) and all(isinstance(part, int) for part in constant)
        return None if is_tile or is_colour else role
    return None if role is Role.DISPLAY else role


def find_targets(source: Source, wanted: str) -> list[Target]:
    """The functions that may be the search, the likeliest first. `wanted` is a name, or empty."""
    found: list[tuple[ast.FunctionDef, ast.ClassDef | None]] = []
    for definition in source.definitions.values():
        if isinstance(definition, ast.FunctionDef):
            found.append((definition, None))
        else:
            found += [(member, definition) for member in definition.body if isinstance(member, ast.FunctionDef)]

    if not wanted and GLUE_NAME in source.definitions:
        wanted = GLUE_NAME
    if wanted:
        named = [
            (function, owner)
            for function, owner in found
            if wanted == function.name or (owner and wanted in (owner.name, f"{owner.name}.{function.name}"))
        ]
        if not named:
            names = ", ".join(function.name for function, _ in found) or "none"
            raise CannotCall(f"it has no function `{wanted}`; its functions are: {names}")
        if len(named) == 1:
            return [Target(source, *named[0])]
        found = named

    ranked = [(rank_of(source, *candidate), candidate) for candidate in found]
    best_rank = max((rank for rank, _ in ranked), default=0)
    if best_rank == 0:
        raise CannotCall("no function in it looks like a search; put the search in one, or name it as FILE.py:FUNCTION")
    # If a function is called A* and cannot be called, no other search may be checked in its place.
    best = [candidate for rank, candidate in ranked if rank == best_rank]
    best.sort(key=lambda candidate: len(candidate[0].name))
    return [Target(source, *candidate) for candidate in best[:MAX_TARGETS]]


def rank_of(source: Source, function: ast.FunctionDef, owner: ast.ClassDef | None) -> int:
    """How much it looks like the search, from 0 to 4."""
    name = snake_case(function.name)
    has_loop = any(isinstance(node, ast.While) for node in walk(source.reached_from([function])))
    is_other = re.search(NOT_THE_SEARCH, name) or function.name.startswith("__")
    if re.search(A_STAR, name) and not re.search("test|demo|main", name):
        return 4 if has_loop else 1
    if is_other or not has_loop:
        return 0
    if owner and re.search(A_STAR, snake_case(owner.name)):
        return 3
    return 2 if re.search(SEARCH, name) else 1
