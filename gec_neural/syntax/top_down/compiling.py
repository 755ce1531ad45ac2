"""Numba compilation, cached where that is possible.

Numba notices changes to a function's own file only: after editing one that others call, delete `__pycache__`.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    try:
        return cast(Function, njit(cache=True)(function))
    except RuntimeError:  # Neither the package nor the user's cache folder can be written to.
        return cast(Function, njit(function))
