-- The piecewise Legendre expansions of Jiang and Yu, with their partitions and degrees.
-- Their tables count terms, so each degree here is one less. docs/paper.md compares the errors.

-- The terms in x and in y of eta1, eta2 and eta3.
local function terms(x1, y1, x2, y2, x3, y3)
  return { eta1 = { x1 - 1, y1 - 1 }, eta2 = { x2 - 1, y2 - 1 }, eta3 = { x3 - 1, y3 - 1 } }
end

return {
  name = "paper",
  form = "eigen",
  type = "double",
  {
    domain = "circle",
    partition = { 0, "0.5", "0.73", "0.84", "0.91", "0.96", 1 },
    degree = { 18, 18, 17, 17, 17, 17 },
  },
  {
    domain = "uniaxial",
    partition = {
      0, "0.045", "0.103", "0.2", "0.36", "2/3", "1.26", "1.56", "1.73", "1.84", "1.925", 2,
    },
    degree = 17,
  },
  {
    domain = "sphere",
    partition = {
      { x = { -1, 1 }, y = { 0, 1 }, degree = terms(17, 15, 17, 15, 17, 16) },
      { x = { -1, "-1/3" }, y = { "-2/3", 0 }, degree = terms(22, 22, 22, 21, 23, 21) },
      { x = { "-1/3", 1 }, y = { "-2/3", 0 }, degree = terms(16, 20, 16, 20, 16, 21) },
      { x = { -1, "-4/5" }, y = { -1, "-2/3" }, degree = terms(24, 26, 23, 26, 23, 26) },
      { x = { "-4/5", "-1/3" }, y = { -1, "-2/3" }, degree = terms(23, 24, 23, 25, 22, 26) },
      { x = { "-1/3", 1 }, y = { -1, "-2/3" }, degree = terms(20, 24, 21, 24, 22, 25) },
    },
  },
}
