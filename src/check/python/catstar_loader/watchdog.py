"""Stops a search that runs too long, without ending the process, and so learns where it was."""

from __future__ import annotations

import _thread
import signal
import threading
import time
from contextlib import contextmanager
from typing import Any, Iterator

POLL_SECONDS = 0.02


class OutOfTime(BaseException):
    """Raised inside the search. `except Exception` does not catch it."""


class Watchdog:
    def __init__(self) -> None:
        self.is_watching = False
        self.deadline = 0.0
        self.processor_deadline = 0.0

    def start(self) -> None:
        signal.signal(signal.SIGINT, self.on_interrupt)
        threading.Thread(target=self.watch, daemon=True).start()

    def is_late(self) -> bool:
        is_over = time.monotonic() > self.deadline or time.process_time() > self.processor_deadline
        return self.is_watching and is_over

    def watch(self) -> None:
        never_set = threading.Event()
        while not never_set.wait(POLL_SECONDS):
            if not self.is_late():
                continue
            # Only a real signal wakes a search that waits on an empty `queue.PriorityQueue`.
            if hasattr(signal, "pthread_kill"):
                signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
            else:
                _thread.interrupt_main()

    def on_interrupt(self, *_: Any) -> None:
        if self.is_late():
            # The next interrupt, for a search that catches this one, must not strike while we tidy up.
            self.deadline = time.monotonic() + 10 * POLL_SECONDS
            self.processor_deadline = float("inf")
            raise OutOfTime

    @contextmanager
    def limit(self, seconds: float, processor_seconds: float) -> Iterator[None]:
        self.deadline = time.monotonic() + seconds
        self.processor_deadline = time.process_time() + processor_seconds
        self.is_watching = True
        try:
            yield
        finally:
            self.is_watching = False

    @contextmanager
    def paused(self) -> Iterator[None]:
        was_watching = self.is_watching
        self.is_watching = False
        started = time.monotonic()
        processor_started = time.process_time()
        try:
            yield
        finally:
            self.deadline += time.monotonic() - started
            self.processor_deadline += time.process_time() - processor_started
            self.is_watching = was_watching


watchdog = Watchdog()
