"""The line of progress of `Section.solve_many`."""
from __future__ import annotations

import datetime
import sys
import time


class ProgressLine:
    """Rewrites itself on a terminal and in a notebook. A log gets a line every ten seconds."""

    def __init__(self) -> None:
        self._is_live = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._start = self._last = time.monotonic()
        self._is_open = False

    def show(self, n_done: int, n_states: int) -> None:
        now = time.monotonic()
        if n_done < n_states and not self._is_live and now - self._last < 10:
            return
        text = f"{n_done} of {n_states} states in {_duration(now - self._start)}"
        if 0 < n_done < n_states:
            text += f", {_duration((now - self._start) * (n_states / n_done - 1))} to go"
        print(f"\r{text:<60}" if self._is_live else text, end="" if self._is_live else "\n", file=sys.stderr, flush=True)
        self._last, self._is_open = now, self._is_live

    def close(self) -> None:
        if self._is_open:
            print(file=sys.stderr)


def _duration(seconds: float) -> str:
    return str(datetime.timedelta(seconds=round(seconds)))
