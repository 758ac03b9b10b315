-- The von Mises-Fisher closure: the density exp(k cos t) on the sphere.
-- From r = <cos t> = L(k), it gives <cos^2 t> and (1 - r^2) k, where k is the inverse Langevin
-- function of r.

local function langevin(k)
  return mp.coth(k) - 1 / k
end

return {
  name = "von_mises_fisher",
  domain = { { 0, 1 } },
  type = "double",
  tolerance = 2e-15,
  f = function(r)
    if r < 1e-30 then return 1 / 3, 3 * r end -- right to 60 digits
    if r >= 1 then return 1, 2 end
    -- k is unbounded, but s = (1 - r^2) k / r only falls from 3 to 2.
    local gap = (1 - r) * (1 + r)
    local s = mp.root(function(s) return langevin(s * r / gap) - r end, 1.9, 3.1)
    return 1 - 2 * gap / s, s * r
  end,
}
