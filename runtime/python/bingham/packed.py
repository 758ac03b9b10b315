"""The closure on packed tensors, which hold each distinct component once, and the conversions.

The last axis tells the domain. Its components are plain ones, in this order:

    sphere  M  11 12 13 22 23 33
            Q  1111 1112 1113 1122 1123 1133 1222 1223 1233 1333 2222 2223 2233 2333 3333
    circle  M  11 12 22
            Q  1111 1112 1122 1222 2222

C-contiguous float32, float64 and long double arrays go to the library without a copy.
"""

from numpy.typing import ArrayLike

from bingham._arrays import Array
from bingham._forms import FULL_Q, MATRIX, PACKED_JACOBIAN, PACKED_M, PACKED_Q, Q_MATRIX, SCALAR
from bingham._operation import NOT_DEFINITE, Operation

__all__ = [
    "contract",
    "entropy",
    "entropy_multiplier",
    "from_full",
    "from_traceless",
    "jacobian",
    "multiplier",
    "q",
    "to_full",
    "to_mandel",
    "to_voigt",
    "unpack",
]

_Q = Operation("q", [PACKED_M], [PACKED_Q])
_CONTRACT = Operation("contract", [PACKED_M, PACKED_M], [PACKED_M])
_MULTIPLIER = Operation("multiplier", [PACKED_M], [PACKED_M], refusal=NOT_DEFINITE)
_ENTROPY = Operation("entropy", [PACKED_M], [SCALAR], refusal=NOT_DEFINITE)
_BOTH = Operation("entropy_multiplier", [PACKED_M], [SCALAR, PACKED_M], refusal=NOT_DEFINITE)
_JACOBIAN = Operation("jacobian", [PACKED_M], [PACKED_JACOBIAN])
_FROM_FULL = Operation("from_full", [MATRIX], [PACKED_M])
_FROM_TRACELESS = Operation("from_traceless", [PACKED_M], [PACKED_M])
_UNPACK = Operation("unpack", [PACKED_M], [MATRIX])
_TO_FULL = Operation("to_full", [PACKED_Q], [FULL_Q], argument="q")
_TO_VOIGT = Operation("to_voigt", [PACKED_Q], [Q_MATRIX], argument="q")
_TO_MANDEL = Operation("to_mandel", [PACKED_Q], [Q_MATRIX], argument="q")


def q(m: ArrayLike, *, out: Array | None = None) -> Array:
    """Return the fourth moment Q: (..., 6) to (..., 15), or (..., 3) to (..., 5)."""
    return _Q.apply(m, out)


def contract(m: ArrayLike, t: ArrayLike, *, out: Array | None = None) -> Array:
    """Return Q:T, packed as M and T are. They broadcast against each other; out may be either."""
    return _CONTRACT.apply_with(m, t, out)


def multiplier(m: ArrayLike, *, out: Array | None = None) -> Array:
    """Return the packed, traceless B of the density exp(+x.Bx) / z with moment M / tr M."""
    return _MULTIPLIER.apply(m, out)


def entropy(m: ArrayLike, *, out: Array | None = None) -> Array:
    """Return ln z - B:M for M / tr M, of shape (...)."""
    return _ENTROPY.apply(m, out)


def entropy_multiplier(
    m: ArrayLike, *, out: tuple[Array, Array] | None = None
) -> tuple[Array, Array]:
    """Return (entropy, multiplier) from one pass."""
    return _BOTH.apply_for_two(m, out)


def jacobian(m: ArrayLike, *, out: Array | None = None) -> Array:
    """Return the derivative of q[r] by m[c] at [..., r, c]: (..., 15, 6) or (..., 5, 3).

    An off-diagonal m[c] moves both Mij and Mji.
    """
    return _JACOBIAN.apply(m, out)


def from_full(m: ArrayLike, *, out: Array | None = None) -> Array:
    """Pack the symmetric part of any matrices of shape (..., 3, 3) or (..., 2, 2)."""
    return _FROM_FULL.apply(m, out)


def from_traceless(m: ArrayLike, *, out: Array | None = None) -> Array:
    """Return the packed M from the packed M - I/3, or M - I/2 on the circle."""
    return _FROM_TRACELESS.apply(m, out)


def unpack(m: ArrayLike, *, out: Array | None = None) -> Array:
    """Return a packed M, B or Q:T as matrices of shape (..., 3, 3) or (..., 2, 2)."""
    return _UNPACK.apply(m, out)


def to_full(q: ArrayLike, *, out: Array | None = None) -> Array:
    """Return a packed Q with shape (..., 3, 3, 3, 3) or (..., 2, 2, 2, 2)."""
    return _TO_FULL.apply(q, out)


def to_voigt(q: ArrayLike, *, out: Array | None = None) -> Array:
    """Return a packed Q as a matrix of plain components, ordered 11 22 33 23 13 12 or 11 22 12."""
    return _TO_VOIGT.apply(q, out)


def to_mandel(q: ArrayLike, *, out: Array | None = None) -> Array:
    """Return the Voigt matrix with a factor of sqrt 2 on each shear row and each shear column."""
    return _TO_MANDEL.apply(q, out)
