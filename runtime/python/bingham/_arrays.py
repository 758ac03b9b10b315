"""Turns what the caller passes into arrays that the library can read or write."""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.floating[Any]]
DType: TypeAlias = np.dtype[Any]
Shape: TypeAlias = tuple[int, ...]


def as_real_array(value: ArrayLike, name: str) -> NDArray[Any]:
    """Return value as a plain array of floats or integers, without a copy where possible."""
    if isinstance(value, np.ndarray) and np.ma.isMaskedArray(value):
        raise TypeError(f"{name} is a masked array, whose mask would be lost; pass {name}.filled()")
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} is not a regular array; give its rows equal lengths") from error
    if array.dtype.kind not in "fiu":
        raise TypeError(
            f"{name} has dtype {array.dtype}, but must hold real numbers; "
            "convert it to floats or integers"
        )
    return array


def working_type(dtype: DType) -> DType:
    """Return the library's type for values of dtype, in native byte order."""
    return np.promote_types(dtype, np.float32) if dtype.kind == "f" else np.dtype(np.float64)


def _is_direct(array: NDArray[Any]) -> bool:
    """Tell whether C can walk through the array as it lies in memory."""
    flags = array.flags
    return flags.c_contiguous and flags.aligned


def as_rows(array: NDArray[Any], dtype: DType, batch: Shape, row: Shape) -> Array:
    """Return direct rows of dtype: one for each index of batch, or a single one for all."""
    if array.shape != batch + row and array.size != math.prod(row):
        array = np.broadcast_to(array, batch + row)
    ready = array.dtype == dtype and _is_direct(array)
    return array if ready else array.astype(dtype, order="C")


def _check_out(out: object, dtype: DType, shape: Shape) -> Array:
    """Return out if it can take a result of this type and shape."""
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    if out.dtype != dtype:
        raise TypeError(f"out has dtype {out.dtype}, but the result has {dtype}; make them equal")
    if out.shape != shape:
        raise ValueError(f"out has shape {out.shape}, but the result has {shape}; make them equal")
    if not out.flags.writeable:
        raise ValueError("out is read-only; pass a writeable array")
    return out


def buffer_for(out: Array | None, dtype: DType, shape: Shape) -> Array:
    """Return where C is to write: out itself if it can, else a new array."""
    if out is not None and _is_direct(_check_out(out, dtype, shape)):
        return out
    return np.empty(shape, dtype)


def deliver(result: Array, out: Array | None) -> Array:
    """Return what the caller gets, once C has written to the buffer."""
    if out is None or out is result:
        return result
    out[...] = result
    return out
