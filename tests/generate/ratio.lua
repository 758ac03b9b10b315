return {
  name = "ratio",
  domain = { { 0, 4 }, { "1/3", 3 } },
  type = "double", tolerance = { 1e-14, 1e-10 }, relative = { false, true },
  f = function(x, y) return mp.exp(-x * y) / (1 + x * x), mp.cosh(x) / y end,
}
