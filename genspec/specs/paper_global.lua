-- The global Legendre expansions of Jiang and Yu: one block each, of 125, 150 and 90 x 75 terms.
return {
  name = "paper_global",
  form = "eigen",
  type = "double",
  { domain = "circle", partition = { 0, 1 }, degree = 124 },
  { domain = "uniaxial", partition = { 0, 2 }, degree = 149 },
  { domain = "sphere", partition = { x = { -1, 1 }, y = { -1, 1 } }, degree = { 89, 74 } },
}
