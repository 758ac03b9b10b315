-- A smooth function of two variables, for the comparison with treeweave.
return {
  name = "decay",
  domain = { { 0, 1 }, { 0, 1 } },
  tolerance = 1e-14,
  f = function(x, y) return mp.exp(-x * y) / (1 + x * x + 2 * y * y) end,
}
