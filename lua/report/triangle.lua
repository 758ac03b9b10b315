-- Places the sphere's blocks on the triangle of eigenvalues, M1 + M2 + M3 = 1. A block is outlined
-- in the sixth where M1 <= M2 <= M3; the other five are its mirror images.

local list = require("list")
local markup = require("report.markup")
local plot = require("report.plot")

local element = markup.element

local triangle = {}

local CENTRE, RADIUS = { 212, 186 }, 168 -- in pixels; the radius reaches a corner
local FLATNESS, MOST_HALVINGS = 0.12, 12

-- M3 = 1 is the top corner, and M2 = 1 the right one.
local function to_pixel(m1, m2, m3)
  return {
    CENTRE[1] + RADIUS * math.sqrt(0.75) * (m2 - m1), CENTRE[2] - RADIUS * (m3 - (m1 + m2) / 2),
  }
end

local function locate_eigen(x, y)
  local m1 = (1 + y) / 6
  local m2 = m1 + (1 + x) * (1 - y) / 8
  return to_pixel(m1, m2, 1 - m1 - m2)
end

-- The eigenvalues for u = e2 and v = e3 / e2^2 are 1/3 + 2 r cos(a + 2 pi k / 3). This gives r and
-- cos 3a, which lies outside [-1, 1] where two of them are complex.
local function solve_cubic(u, v)
  local r = math.sqrt(math.max(1 - 3 * u, 1e-9)) / 3
  return r, (v * u * u - 1 / 27 + r * r) / (2 * r ^ 3)
end

local function locate_invariant(u, v)
  local r, cosine = solve_cubic(u, v)
  local angle = math.acos(math.max(-1, math.min(1, cosine))) / 3
  local function eigenvalue(k)
    return 1 / 3 + 2 * r * math.cos(angle + 2 * math.pi * k / 3)
  end
  return to_pixel(eigenvalue(1), eigenvalue(2), eigenvalue(0))
end

-- Where a condition starts to hold in [lo, hi], given that it then goes on holding.
local function onset(lo, hi, holds)
  for _ = 1, 30 do
    local middle = (lo + hi) / 2
    lo, hi = table.unpack(holds(middle) and { lo, middle } or { middle, hi })
  end
  return hi
end

-- The range of u in which a block holds tensors. The least and the largest valid v grow with u.
local function valid_range(u, v)
  local first = onset(u[1], u[2], function(at)
    return v[1] <= 0.25 or select(2, solve_cubic(at, v[1])) < 1
  end)
  local last = onset(u[1], u[2], function(at)
    return select(2, solve_cubic(at, v[2])) < -1
  end)
  return first < last and { first, last } or nil
end

local function distance_from_chord(point, from, to)
  local dx, dy, px, py = to[1] - from[1], to[2] - from[2], point[1] - from[1], point[2] - from[2]
  local along = math.max(0, math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy + 1e-30)))
  return math.sqrt((px - along * dx) ^ 2 + (py - along * dy) ^ 2)
end

-- Appends the image of a straight side, without its first point, halving it until it looks smooth.
local function trace(points, locate, from, to, halvings)
  local function between(at)
    return { from[1] + (to[1] - from[1]) * at, from[2] + (to[2] - from[2]) * at }
  end
  local first, last = locate(table.unpack(from)), locate(table.unpack(to))
  for quarter = 1, halvings < MOST_HALVINGS and 3 or 0 do
    if distance_from_chord(locate(table.unpack(between(quarter / 4))), first, last) > FLATNESS then
      trace(points, locate, from, between(0.5), halvings + 1)
      return trace(points, locate, between(0.5), to, halvings + 1)
    end
  end
  points[#points + 1] = last
end

--- A block's outline as a path, or nil if no tensor falls in it.
---@param form "invariant"|"eigen"
---@param bounds number[][]
---@return string|nil
function triangle.outline(form, bounds)
  local x, y = table.unpack(bounds)
  local locate = locate_eigen
  if form == "invariant" then
    locate, x = locate_invariant, valid_range(x, y)
  end
  if not x then
    return nil
  end
  local corners, points = { { x[1], y[1] }, { x[2], y[1] }, { x[2], y[2] }, { x[1], y[2] } }, {}
  for side, from in ipairs(corners) do
    trace(points, locate, from, corners[side % 4 + 1], 0)
  end
  return plot.line(points) .. "z"
end

--- The whole triangle with its labels, from the drawing of one sixth.
---@param id string unique in the page
function triangle.complete(id, sixth)
  local mirror = (" matrix(-1 0 0 1 %d 0)"):format(2 * CENTRE[1])
  local copies = list.map({ 1, 2, 3, 4, 5 }, function(copy)
    local turn = ("rotate(%d %d %d)"):format(copy % 3 * 120, CENTRE[1], CENTRE[2])
    return element("use", { href = "#" .. id, transform = turn .. (copy > 2 and mirror or "") })
  end)
  local left, right, top = to_pixel(1, 0, 0), to_pixel(0, 1, 0), to_pixel(0, 0, 1)
  local side = to_pixel(0, 0.5, 0.5)
  return {
    element("g", { id = id }, sixth), copies,
    element("path", { class = "axis", d = plot.line({ left, right, top }) .. "z" }),
    plot.label(left[1], left[2] + 16, "M₁ = 1"),
    plot.label(right[1], right[2] + 16, "M₂ = 1"),
    plot.label(top[1], top[2] - 6, "M₃ = 1"),
    plot.label(side[1] + 10, side[2], "planar, M₁ = 0", "start"),
  }
end

return triangle
