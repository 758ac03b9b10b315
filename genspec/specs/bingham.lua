-- The default library, whose output is out/.
local everything = { "q", "contract", "multiplier", "entropy", "jacobian" }

-- Fewer blocks and kernels keep the sources small where the polynomials are not the main cost.
local compact = { potential = { shapes = 2 }, jacobian = { block_cost = 2, shapes = 3 } }

return {
  name = "bingham",
  { domain = "circle", type = { "float", "double" }, outputs = everything },
  { domain = "circle", type = "long double" },
  { domain = "uniaxial", type = { "float", "double", "long double" } },
  { domain = "sphere", type = { "float", "double" }, outputs = everything, fits = compact },
  { domain = "sphere", type = "long double", block_cost = 2, shapes = 3 },
}
