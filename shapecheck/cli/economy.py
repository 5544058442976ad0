"""Sparing a command the work that Python and numpy would do for a longer-lived program."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager


def use_one_thread_for_matrices() -> None:
    """Before numpy is imported. Our matrices are small, and OpenBLAS's idle threads would spin on the other cores."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """Imports and big jobs make many objects and next to no cycles, which the collector would seek again and again."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
