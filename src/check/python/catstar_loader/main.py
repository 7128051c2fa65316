"""Talks to catstar: one line of JSON to say how the search is called, then one for each board."""

from __future__ import annotations

import io
import json
import os
import sys
import time
import traceback
import warnings
from pathlib import Path
from typing import Any, Dict

from .answers import Form
from .explain import describe_error, describe_failure, describe_method, students_frames
from .modules import CannotCall, Loader
from .places import Board, are_neighbours, swapped
from .probe import Method, Prober
from .source import Source
from .target import find_targets
from .watchdog import OutOfTime, watchdog

Message = Dict[str, Any]


def refusal(reason: str, details: list[str]) -> Message:
    return {"kind": "refused", "reason": reason, "details": details}


def prepare(path: Path, function: str, has_terrain: bool) -> Method | Message:
    try:
        source = Source(path)
    except (SyntaxError, ValueError) as error:
        details = "".join(traceback.format_exception_only(type(error), error)).splitlines()
        return refusal(f"Python {sys.version.split()[0]} cannot read it", details)
    try:
        targets = find_targets(source, function)
    except CannotCall as error:
        return refusal(str(error), [])
    prober = Prober(Loader(source), has_terrain)
    return prober.find_method(targets) or refusal(*describe_failure(prober, targets))


def is_deliberate(error: BaseException, loader: Loader) -> bool:
    """Whether the search itself chose to stop, which is one way to say that there is no path."""
    frames = students_frames(error, loader)
    is_raised = bool(frames) and (frames[-1].line or "").startswith("raise") and error.__context__ is None
    return isinstance(error, SystemExit) or (is_raised and isinstance(error, Exception))


def answer(method: Method, board: Board, seconds: float) -> Message:
    caller = method.caller
    is_too_large = method.max_side is not None and board.longest_side() > method.max_side
    # A drawn path of one step has no marks, and so looks like no path.
    is_too_short = method.reader.form is Form.DRAWN and are_neighbours(board.find("C"), board.find("B"))
    if is_too_large or is_too_short:
        return {"kind": "declined"}

    run = caller.call(board, seconds, float("inf"))
    if isinstance(run.error, CannotCall):
        return refusal(str(run.error), [])
    message: Message = {"kind": "ran", "out": run.out, "err": run.err, "steps": []}
    if method.step_variable:
        variable, is_row_first = method.step_variable
        places = run.histories.get(variable, [])
        message["steps"] = [swapped(place) if is_row_first else place for place in places]
    if run.error:
        message["err"] += "\n".join(describe_error(run.error, caller.loader))

    if isinstance(run.error, OutOfTime):
        message["ending"] = "timed-out"
    elif run.error and not is_deliberate(run.error, caller.loader):
        message["ending"] = {"raised": type(run.error).__name__}
    elif method.reader.form is Form.PRINTED:
        message["ending"] = "printed"
    else:
        message["ending"] = {"gave": method.reader.read(run, caller.shape.is_row_first)}
    return message


def main(path: str, function: str, board_kind: str) -> None:
    # The search must not be able to read catstar's messages, or to print among ours.
    requests = os.fdopen(os.dup(0), encoding="utf-8")
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8", errors="replace")
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)
    sys.stdin = io.StringIO()
    sys.argv = [path]
    warnings.simplefilter("ignore")
    # A search sleeps only to be watched.
    setattr(time, "sleep", lambda seconds: None)
    watchdog.start()

    def send(message: Message) -> None:
        print(json.dumps(message, ensure_ascii=False), file=replies, flush=True)

    method = prepare(Path(path), function, board_kind == "terrain")
    if not isinstance(method, Method):
        send(method)
        return
    if method.step_variable:
        method.caller.loader.recorder.only = method.step_variable[0]
    send({"kind": "ready", "description": describe_method(method)})
    for line in requests:
        request = json.loads(line)
        send(answer(method, Board(tuple(request["board"].split())), request["seconds"]))
