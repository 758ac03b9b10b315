"""The C extension; its source is in runtime/python/native."""

from typing import Any

from numpy.typing import NDArray

def plan(core: str, /, *conversions: str | None) -> object | None:
    """Chain a step with a conversion for each array. None if the library lacks the step."""

def run(plan: object, rows: int, /, *arrays: NDArray[Any]) -> int:
    """Run on contiguous, aligned inputs and outputs; an input may be one row that serves for all.

    Returns how many rows were refused, or ~row for the first whose conversion rejected it.
    """

def isa() -> str: ...
def use_isa(name: str, /) -> bool: ...
