-- The built-in closures by domain and form: the box of the variables, the outputs on offer, and
-- the functions of each fit.
local all_outputs = { "q", "contract", "multiplier", "entropy", "jacobian" }

return {
  names = { "circle", "uniaxial", "sphere" },
  outputs = all_outputs,
  fit_of_output = { q = "q", contract = "q", multiplier = "potential", entropy = "potential",
                    jacobian = "jacobian" },
  circle = {
    invariant = {
      box = { { "0", "1" } }, outputs = all_outputs,
      fits = { q = { "g" }, potential = { "h", "h_w" }, jacobian = { "g", "g_w" } },
    },
    eigen = { box = { { "0", "1" } }, outputs = { "q", "contract" }, fits = { q = { "eta" } } },
  },
  uniaxial = {
    invariant = { box = { { "0", "1" } }, outputs = { "q" }, fits = { q = { "q3333" } } },
    eigen = { box = { { "0", "2" } }, outputs = { "q" }, fits = { q = { "eta" } } },
  },
  sphere = {
    invariant = {
      box = { { "0", "1/3" }, { "0", "1/3" } }, outputs = all_outputs,
      fits = {
        q = { "g1", "g2", "g3" },
        potential = { "h", "h_e2", "h_e3" },
        jacobian = { "g1", "g2", "g3", "g1_e2", "g2_e2", "g3_e2", "g1_e3", "g2_e3", "g3_e3" },
      },
    },
    eigen = {
      box = { { "-1", "1" }, { "-1", "1" } }, outputs = { "q", "contract" },
      fits = { q = { "eta1", "eta2", "eta3" } },
    },
  },
}
