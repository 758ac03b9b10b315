"""Rod-like molecules in simple shear: Doi's moment equation with the Bingham closure.

All shear rates advance together, as one array of tensors. Run it after `pip install .`.
"""

import numpy as np
from numpy.typing import NDArray

import bingham

STRENGTH = 8.0  # of the Maier-Saupe potential
SHEAR_RATES = np.array([0.0, 1.0, 10.0, 30.0])  # in units of the rotational diffusivity
TIME_STEP = 0.002
STEPS = 2500


def rate_of_change(m: NDArray[np.float64], gradient: NDArray[np.float64]) -> NDArray[np.float64]:
    # Q:T is linear in T, so one contraction serves the potential and the flow.
    drive = 2 * STRENGTH * m + gradient
    stretch = drive @ m
    change = stretch + stretch.swapaxes(-1, -2) - 2 * bingham.contract(m, drive)
    return np.asarray(change - 6 * (m - np.eye(3) / 3))


def main() -> None:
    gradient = np.zeros((len(SHEAR_RATES), 3, 3))
    gradient[:, 0, 1] = SHEAR_RATES
    m = np.tile(np.diag([0.6, 0.2, 0.2]), (len(SHEAR_RATES), 1, 1))
    for _ in range(STEPS):
        midpoint = m + TIME_STEP / 2 * rate_of_change(m, gradient)
        m = m + TIME_STEP * rate_of_change(midpoint, gradient)

    order = (3 * np.linalg.eigvalsh(m)[:, -1] - 1) / 2
    print("shear rate  order parameter  Q1212")
    for rate, s, q in zip(SHEAR_RATES, order, bingham.q(m), strict=True):
        print(f"{rate:10g}  {s:15.12f}  {q[0, 1, 0, 1]:.6f}")


if __name__ == "__main__":
    main()
