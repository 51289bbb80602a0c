"""Ties a worker to the process that started it, by the pipe on its standard input.

Every system closes that pipe when the parent ends, however it ends.
"""

import os
import threading
from collections.abc import Callable


def follow_parent(stop: Callable[[], None]) -> None:
    """Call `stop` when the parent writes, and end this process at once when the parent is gone."""
    # On Windows, loading a library can hang while a thread is reading descriptor 0 itself.
    pipe = os.dup(0)
    nothing = os.open(os.devnull, os.O_RDONLY)
    os.dup2(nothing, 0)
    os.close(nothing)

    def listen() -> None:
        while os.read(pipe, 1):
            stop()
        os._exit(1)

    threading.Thread(target=listen, name="lifeline", daemon=True).start()
