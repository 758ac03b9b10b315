-- The von Mises closure: the density exp(k cos t) on the circle.
-- From r = <cos t> = I1(k) / I0(k), it gives <cos^2 t> and (1 - r^2) k.

local function mean_length(k)
  return mp.besseli_scaled(1, k) / mp.besseli_scaled(0, k)
end

return {
  name = "von_mises",
  domain = { { 0, 1 } },
  type = "double",
  tolerance = 2e-15,
  f = function(r)
    if mp.iszero(r) then return 1 / 2, 0 end
    if r >= 1 then return 1, 1 end
    -- k is unbounded, but s = (1 - r^2) k / r only falls from 2 to 1.
    local gap = (1 - r) * (1 + r)
    local s = mp.root(function(s) return mean_length(s * r / gap) - r end, 0.9, 2.1)
    return 1 - gap / s, s * r
  end,
}
