-- Runge's function, for the comparison with treeweave.
return {
  name = "runge",
  domain = { { -1, 1 } },
  tolerance = 1e-14,
  f = function(x) return 1 / (1 + 25 * x * x) end,
}
