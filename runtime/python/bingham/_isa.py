"""The choice of instruction set."""

from bingham import _native

_NAMES = ("scalar", "avx2", "avx512", "neon")


def isa() -> str:
    """Return the instruction set in use: "scalar", "avx2", "avx512" or "neon"."""
    return _native.isa()


def use_isa(name: str) -> None:
    """Choose the instruction set for all threads; raise ValueError if it does not run here."""
    if name not in _NAMES:
        raise ValueError(f"unknown instruction set {name!r}; choose from {', '.join(_NAMES)}")
    if not _native.use_isa(name):
        raise ValueError(f"{name!r} does not run on this processor; keep {isa()!r}, now in use")
