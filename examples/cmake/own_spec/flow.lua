-- The closure in the plane, to six digits.
return { name = "flow", domain = "circle", type = "double", tolerance = 1e-6, outputs = "q" }
