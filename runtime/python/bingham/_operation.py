"""Calls one function of the library: picks its variant, readies the arrays, reports refusals."""

import math
import warnings
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bingham import _native
from bingham._arrays import (
    Array,
    DType,
    Shape,
    as_real_array,
    as_rows,
    check_out,
    is_direct,
    working_type,
)

# Where long double is double, the two are one key and the later wins.
_SUFFIXES: dict[DType, str] = {
    np.dtype(np.longdouble): "ld",
    np.dtype(np.float64): "f64",
    np.dtype(np.float32): "f32",
}

_INVALID = "not finite, a trace at or below 0, or an eigenvalue below -0.001 of the trace"
NOT_DEFINITE = "not finite, or not positive definite"


class RefusedWarning(RuntimeWarning):
    """Of the `total` tensors of one call, `count` were not valid, and their results are NaN."""

    __module__ = "bingham"
    count = 0
    total = 0


class Form(NamedTuple):
    """How the caller holds one array: a row's shape in each domain, and its conversion, if any."""

    shapes: Mapping[str, Shape]
    conversion: str | None = None


class _Variant(NamedTuple):
    """An operation in one domain and type."""

    plan: object
    dtype: DType
    in_row: Shape
    in_width: int
    out_rows: tuple[Shape, ...]


class Operation:
    """A function of the library with the forms of its arrays.

    Public functions must call its methods directly, for a warning to point at their caller.
    """

    def __init__(
        self,
        function: str,
        inputs: Sequence[Form],
        outputs: Sequence[Form],
        *,
        argument: str = "m",
        refusal: str = _INVALID,
    ) -> None:
        self._function = function
        self._argument = argument
        self._refusal = refusal
        self._in_rows = list(inputs[0].shapes.values())
        self._rank = len(self._in_rows[0])
        self._variants: dict[tuple[DType, Shape], _Variant] = {}
        for domain, row in inputs[0].shapes.items():
            out_rows = tuple(form.shapes[domain] for form in outputs)
            for dtype, suffix in _SUFFIXES.items():
                steps = (form.conversion for form in (*inputs, *outputs))
                names = (step and f"{domain}_{step}_{suffix}" for step in steps)
                plan = _native.plan(f"{domain}_{function}_{suffix}", *names)
                if plan is not None:
                    variant = _Variant(plan, dtype, row, math.prod(row), out_rows)
                    self._variants[dtype, row] = variant

    def apply(self, value: ArrayLike, out: Array | None) -> Array:
        """Run with one input and one output."""
        m, (plan, dtype, _, width, out_rows), batch = self._accept(value)
        result = _buffer_for(out, dtype, batch + out_rows[0])
        status = _native.run(plan, m.size // width, m, result)
        result = _deliver(result, out)
        if status:
            self._report(status, m, batch)
        return result

    def apply_with(self, value: ArrayLike, other: ArrayLike, out: Array | None) -> Array:
        """Run with two inputs, which broadcast against each other, and one output."""
        m, variant, batch = self._accept(value)
        rows, t = m, other
        if not (
            type(t) is np.ndarray and t.shape == m.shape and t.dtype is m.dtype and is_direct(t)
        ):
            rows, t, variant, batch = self._pair(m, other, variant)
        result = _buffer_for(out, variant.dtype, batch + variant.out_rows[0])
        status = _native.run(variant.plan, result.size // variant.in_width, rows, t, result)
        result = _deliver(result, out)
        if status:
            self._report(status, m, batch)
        return result

    def apply_for_two(
        self, value: ArrayLike, out: tuple[Array, Array] | None
    ) -> tuple[Array, Array]:
        """Run with one input and two outputs."""
        m, (plan, dtype, _, width, out_rows), batch = self._accept(value)
        if out is not None and not (isinstance(out, tuple) and len(out) == 2):
            raise TypeError("out must be a tuple of two arrays, one for each result")
        targets = out or (None, None)
        first = _buffer_for(targets[0], dtype, batch + out_rows[0])
        second = _buffer_for(targets[1], dtype, batch + out_rows[1])
        status = _native.run(plan, m.size // width, m, first, second)
        results = _deliver(first, targets[0]), _deliver(second, targets[1])
        if status:
            self._report(status, m, batch)
        return results

    def _accept(self, value: ArrayLike) -> tuple[Array, _Variant, Shape]:
        """Return the first input ready for C, its variant, and its leading dimensions."""
        m = value if type(value) is np.ndarray else as_real_array(value, self._argument)
        split = m.ndim - self._rank
        shape = m.shape
        variant = self._variants.get((m.dtype, shape[split:]))
        if variant is None or not is_direct(m):
            dtype = working_type(as_real_array(m, self._argument).dtype)
            variant = self._find(dtype, shape)
            m = m.astype(dtype, order="C")
        return m, variant, shape[:split]

    def _find(self, dtype: DType, shape: Shape) -> _Variant:
        row = shape[len(shape) - self._rank :]
        if row not in self._in_rows:
            wanted = " or ".join(map(_describe, self._in_rows))
            raise ValueError(f"{self._argument} must have shape {wanted}, not {shape}")
        if (dtype, row) not in self._variants:
            raise TypeError(
                f"{self._function} has no long double form; "
                f"pass {self._argument}.astype(numpy.float64)"
            )
        return self._variants[dtype, row]

    def _pair(
        self, m: Array, other: ArrayLike, variant: _Variant
    ) -> tuple[Array, Array, _Variant, Shape]:
        """Bring M and T to one type and one batch."""
        t, row = as_real_array(other, "t"), variant.in_row
        if t.shape[-self._rank :] != row:
            raise ValueError(f"t must have shape {_describe(row)}, as m has, not {t.shape}")
        try:
            batch = np.broadcast_shapes(m.shape, t.shape)[: -self._rank]
        except ValueError:
            raise ValueError(
                f"m of shape {m.shape} and t of shape {t.shape} do not broadcast; "
                "give them equal leading dimensions, or dimensions of length 1"
            ) from None
        # Lists and integers state no precision, so they follow M.
        if t.dtype.kind == "f" and not isinstance(other, list | tuple):
            variant = self._find(np.promote_types(m.dtype, t.dtype), m.shape)
        dtype = variant.dtype
        return as_rows(m, dtype, batch, row), as_rows(t, dtype, batch, row), variant, batch

    def _report(self, status: int, m: Array, batch: Shape) -> None:
        if status < 0:
            raise _asymmetry_error(m, batch, ~status)
        total = math.prod(batch)
        warning = RefusedWarning(
            f"{status} of {total} tensors refused ({self._refusal}); their results are NaN"
        )
        warning.count, warning.total = status, total
        warnings.warn(warning, stacklevel=4)


def _describe(row: Shape) -> str:
    return f"(..., {', '.join(map(str, row))})"


def _buffer_for(out: Array | None, dtype: DType, shape: Shape) -> Array:
    """Return where C is to write: out itself if it can, else a new array."""
    if out is not None and is_direct(check_out(out, dtype, shape)):
        return out
    return np.empty(shape, dtype)


def _deliver(result: Array, out: Array | None) -> Array:
    if out is None or out is result:
        return result
    out[...] = result
    return out


def _asymmetry_error(m: Array, batch: Shape, row: int) -> ValueError:
    # The row counts through the batch, which broadcasting may have made larger than m.
    own = m.shape[:-2]
    in_batch = np.unravel_index(row, batch)[len(batch) - len(own) :]
    index = tuple(int(i) % length for i, length in zip(in_batch, own, strict=True))
    matrix = m[index]
    gaps = np.nan_to_num(np.abs(matrix / 2 - matrix.T / 2))
    i, j = np.unravel_index(gaps.argmax(), gaps.shape)
    upper, lower = (", ".join(map(str, (*index, *pair))) for pair in ((i, j), (j, i)))
    return ValueError(
        f"m is not symmetric: m[{upper}] is {matrix[i, j]!s} but m[{lower}] is {matrix[j, i]!s}; "
        "if its symmetric part is meant, pass (m + m.swapaxes(-1, -2)) / 2"
    )
