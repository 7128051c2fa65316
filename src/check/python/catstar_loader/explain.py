"""Says how the search was called, or what was tried and how the student can finish the job."""

from __future__ import annotations

import sys
import traceback

from .call import RETURNED, Caller, Run
from .modules import CannotCall, Loader
from .probe import Method, Prober
from .roles import Role, role_of
from .shapes import GridForm
from .target import GLUE_NAME, Target
from .watchdog import OutOfTime

MAX_FRAMES = 4
MAX_SHOWN_LETTERS = 120

GLUE_ARGUMENTS = {
    Role.WALLS: "[(r, c) for r, row in enumerate(grid) for c, tile in enumerate(row) if tile == 1]",
    Role.SIZE: "len(grid)",
    Role.DISPLAY: "lambda *_: None",
    Role.HEURISTIC: "...",
}


def students_frames(error: BaseException, loader: Loader) -> list[traceback.FrameSummary]:
    return [frame for frame in traceback.extract_tb(error.__traceback__) if loader.is_students_file(frame.filename)]


def describe_error(error: BaseException, loader: Loader) -> list[str]:
    """A stack trace with only the student's own files in it."""
    lines = []
    for frame in students_frames(error, loader)[-MAX_FRAMES:]:
        lines.append(f'File "{frame.filename}", line {frame.lineno}, in {frame.name}')
        lines.append(f"    {frame.line}")
    if isinstance(error, OutOfTime):
        return [*lines, "It was stopped here."]
    return [*lines, f"{type(error).__name__}: {error}"]


def describe_method(method: Method) -> list[str]:
    caller = method.caller
    shape = caller.shape
    roles = shape.all_roles()
    grid = shape.grid_form.value.format(shape.grid_class)
    if Role.GRID not in roles and Role.WALLS in roles:
        grid = "a list of walls"
    elif not shape.grid_class:
        grid += f", with {shape.floor!r} for floor and {shape.wall!r} for a wall"
    sentences = [f"Checking {signature(shape.target)}.", f"The board is given as {grid}."]
    if shape.marks:
        marks = " and ".join(repr(mark) for mark in shape.marks if mark is not None)
        sentences.append(f"Its ends are marked in it with {marks}.")
    if shape.target.global_roles:
        sentences.append(f"These globals are set for each board: {', '.join(shape.target.global_roles)}.")
    if method.max_side:
        sentences.append(f"Its code fixes the size, so no board is larger than {method.max_side} by {method.max_side}.")
    elif caller.needs_square:
        sentences.append("Walls are added to make each board square.")
    guessed = [
        parameter.name
        for parameter in shape.target.parameters
        if parameter.is_required and shape.roles.get(parameter.name) in (None, Role.HEURISTIC)
    ]
    if guessed:
        sentences.append(f"A value is guessed for: {', '.join(guessed)}.")
    return [*sentences, method.reader.form.value.format(method.reader.where)]


def signature(target: Target) -> str:
    return f"{target.name}({', '.join(parameter.name for parameter in target.own_parameters)})"


def describe_failure(prober: Prober, targets: list[Target]) -> tuple[str, list[str]]:
    """Why the search could not be called, and then what was tried and the glue."""
    reasons = [str(run.error) for _, run in prober.tried if isinstance(run.error, CannotCall)]
    reason = reasons[0] if reasons else f"no way was found to call {' or '.join(map(signature, targets))}"
    lines = []
    if prober.tried:
        symbols = dict.fromkeys(repr(caller.shape.wall) for caller, _ in prober.tried)
        lines += [
            f"It was called in {len(prober.tried)} ways on a small maze, and never followed the corridor.",
            "The grid was tried as lists, strings, a numpy array and objects, with the row first and last,",
            f"and with each of these for a wall: {', '.join(symbols)}.",
        ]
        if not reasons:
            lines += ["", *describe_likeliest(prober)]
    else:
        lines.append("It takes no start or no goal, and no mark for them was found in the file.")
    if prober.treats_walls_as_costs:
        lines.append("It went through what were meant as walls, as if they were only expensive.")
    if prober.loader.missing_libraries:
        libraries = ", ".join(sorted(prober.loader.missing_libraries))
        lines.append(f"{sys.executable} cannot import {libraries}. Install that, or choose a Python with --python.")
    return reason, [*lines, "", *glue(targets[0])]


def describe_likeliest(prober: Prober) -> list[str]:
    """What happened in the call that got furthest."""

    def progress(attempt: tuple[Caller, Run]) -> int:
        caller, run = attempt
        is_ours = caller.shape.grid_form is GridForm.NUMPY and isinstance(run.error, ImportError)
        places = {place for history in run.histories.values() for place in history}
        return -1 if is_ours else len(places & run.board.floor())

    caller, run = max(prober.tried, key=progress)
    heading = f"With {caller.shape.wall!r} for a wall, in the call that got furthest"
    if run.error:
        return [f"{heading}:", *[f"  {line}" for line in describe_error(run.error, prober.loader)]]
    try:
        returned = repr(run.results.get(RETURNED))
    except Exception:
        returned = "an object"
    return [f"{heading}, it returned {returned[:MAX_SHOWN_LETTERS]}"]


def glue(target: Target) -> list[str]:
    def arguments(names: list[str]) -> str:
        roles = [role_of(name) for name in names]
        values = [GLUE_ARGUMENTS.get(role, role.value) if role else "..." for role in roles]
        return ", ".join(f"{name}={value}" for name, value in zip(names, values))

    required = [parameter.name for parameter in target.own_parameters if parameter.is_required]
    call = f"{target.function.name}({arguments(required)})"
    if target.owner:
        constructor = target.parameters[: len(target.parameters) - len(target.own_parameters)]
        call = f"{target.owner.name}({arguments([p.name for p in constructor if p.is_required])}).{call}"
    return [
        "Add this to the file, finish it, and check the file again:",
        "",
        f"def {GLUE_NAME}(grid, start, goal):",
        "    # grid[row][column] is 1 for a wall and 0 for floor. start and goal are (row, column).",
        f"    path = {call}",
        "    return path  # A list of (row, column), or None if there is no path.",
    ]
