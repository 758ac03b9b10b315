"""The shapes in which callers hold tensors, and the conversions to or from the packed order."""

from bingham._operation import Form

SCALAR = Form({"sphere": (), "circle": ()})

PACKED_M = Form({"sphere": (6,), "circle": (3,)})
PACKED_Q = Form({"sphere": (15,), "circle": (5,)})
PACKED_JACOBIAN = Form({"sphere": (15, 6), "circle": (5, 3)})

MATRIX = Form({"sphere": (3, 3), "circle": (2, 2)})
FULL_Q = Form({"sphere": (3,) * 4, "circle": (2,) * 4})
Q_MATRIX = Form({"sphere": (6, 6), "circle": (3, 3)})

# Converted on the way in.
SYMMETRIC_MATRIX = Form(MATRIX.shapes, "from_symmetric")
ANY_MATRIX = Form(MATRIX.shapes, "from_full")

# Converted on the way out.
AS_MATRIX = Form(MATRIX.shapes, "unpack")
AS_FULL_JACOBIAN = Form({"sphere": (3,) * 6, "circle": (2,) * 6}, "jacobian_to_full")
Q_LAYOUTS = {
    "full": Form(FULL_Q.shapes, "to_full"),
    "voigt": Form(Q_MATRIX.shapes, "to_voigt"),
    "mandel": Form(Q_MATRIX.shapes, "to_mandel"),
}

M33 = Form({"uniaxial": ()})
UNIAXIAL_Q = Form({"uniaxial": (3,)})
