"""Guesses from its name what a parameter or a global stands for. A probe then tests the guess."""

from __future__ import annotations

import re
from enum import Enum


class Role(Enum):
    GRID = "grid"
    WALLS = "walls"
    SIZE = "size"
    START = "start"
    GOAL = "goal"
    START_FIRST = "start[0]"
    START_SECOND = "start[1]"
    GOAL_FIRST = "goal[0]"
    GOAL_SECOND = "goal[1]"
    HEURISTIC = "heuristic"
    # Something to draw on, or to call after each step.
    DISPLAY = "display"


START_ROLES = (Role.START, Role.START_FIRST, Role.START_SECOND)
GOAL_ROLES = (Role.GOAL, Role.GOAL_FIRST, Role.GOAL_SECOND)

GRID = "grid|maze|map|board|matrix|mat|world|array|arr|field|graph|labyrinth|terrain|level|tiles|cells|mapa|laberinto"
START = "start|starting|src|source|init|initial|begin|origin|from|inicio|cat"
GOAL = "goal|end|ending|dest|destination|dst|target|finish|final|stop|exit|to|fin|bone"
PLACE = "(_?(pos|position|node|point|cell|state|coords?|loc|location|spot|tile))?"
FIRST = "(x|r|i|row)"
SECOND = "(y|c|j|col|column)"
EXTENT = "rows?|cols?|columns?|width|height|size|dim|dimension|[nmwh]"

PATTERNS = {
    Role.SIZE: f"(({GRID}|num|number_of|no_of|n|total|max)_?)?({EXTENT})(_count)?",
    Role.START: f"({START}){PLACE}|s",
    Role.GOAL: f"({GOAL}){PLACE}|t",
    Role.START_FIRST: f"({START}|s)_?{FIRST}|{FIRST}_?({START}|0|1)",
    Role.START_SECOND: f"({START}|s)_?{SECOND}|{SECOND}_?({START}|0|1)",
    Role.GOAL_FIRST: f"({GOAL}|[getd])_?{FIRST}|{FIRST}_?({GOAL}|2)",
    Role.GOAL_SECOND: f"({GOAL}|[getd])_?{SECOND}|{SECOND}_?({GOAL}|2)",
    Role.GRID: rf"((my|the|game|input|occupancy|obstacle|binary|tile|{GRID})_?)?({GRID})(_?(data|\d+))?",
    Role.WALLS: "(walls?|obstacles?|barriers?|blocks|blocked)(_(list|set|cells|positions))?",
    Role.HEURISTIC: "h_?(fn|func|function)|heur[a-z_]*",
    Role.DISPLAY: "(draw|render|callback|on_|win|screen|surface|canvas|clock|visuali[sz]|anim)[a-z_]*|ax",
}


def snake_case(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", "_", name).lower().strip("_")


def is_named(name: str, pattern: str) -> bool:
    return re.fullmatch(pattern, snake_case(name)) is not None


def role_of(name: str) -> Role | None:
    return next((role for role, pattern in PATTERNS.items() if is_named(name, pattern)), None)
