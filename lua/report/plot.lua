-- What all figures share: the frame, axes, paths and the colour legend.

local colour = require("report.colour")
local list = require("list")
local markup = require("report.markup")

local element, pixels = markup.element, markup.pixels

local plot = { LEFT = 64, RIGHT = 388, TOP = 10, BOTTOM = 250 }

local WIDTH, HEIGHT = 410, 334
local LEGEND = { left = 112, top = 302, height = 10 }
local LEVELS = 48 -- of a ramp: finer than the eye tells apart, and blocks of one level share a path

--- The pixel of a place in the frame, from 0 to 1 rightwards and upwards.
---@return number[]
function plot.point(across, up)
  return {
    plot.LEFT + across * (plot.RIGHT - plot.LEFT), plot.BOTTOM + up * (plot.TOP - plot.BOTTOM),
  }
end

--- The path of a rectangle in the frame, widened if it would be too thin to see.
---@return string
function plot.rectangle(left, right, bottom, top)
  local from, to = plot.point(left, bottom), plot.point(right, top)
  return ("M%s %sH%sV%sH%sz"):format(pixels(from[1]), pixels(from[2]),
    pixels(math.max(to[1], from[1] + 0.5)), pixels(math.min(to[2], from[2] - 0.5)), pixels(from[1]))
end

--- The path through a list of pixels.
---@param points number[][]
---@return string
function plot.line(points)
  return "M" .. table.concat(list.map(points, function(point)
    return pixels(point[1]) .. " " .. pixels(point[2])
  end), " ")
end

---@param anchor? "start"|"end" the default is the middle
function plot.label(x, y, text, anchor)
  return element("text", { x = x, y = y, class = anchor }, text)
end

--- The grid, the ticks' labels and the axes' names.
---@param across Scale
---@param up Scale
function plot.axes(across, across_name, up, up_name)
  local labels, grid, ticks = {}, {}, {}
  for _, tick in ipairs(across.ticks) do
    local x = plot.point(tick.at, 0)[1]
    ticks[#ticks + 1] = ("M%s %dv4"):format(pixels(x), plot.BOTTOM)
    labels[#labels + 1] = plot.label(x, plot.BOTTOM + 17, tick.label)
  end
  for _, tick in ipairs(up.ticks) do
    local y = plot.point(0, tick.at)[2]
    grid[#grid + 1] = ("M%d %sH%d"):format(plot.LEFT - 4, pixels(y), plot.RIGHT)
    labels[#labels + 1] = plot.label(plot.LEFT - 7, y + 4, tick.label, "end")
  end
  local frame = ("M%d %dV%dH%d"):format(plot.LEFT, plot.TOP, plot.BOTTOM, plot.RIGHT)
  local middle = plot.point(0.5, 0.5)
  return {
    element("path", { class = "grid", d = table.concat(grid) }),
    element("path", { class = "axis", d = frame .. table.concat(ticks) }),
    labels,
    plot.label(middle[1], plot.BOTTOM + 35, across_name),
    element("text", { transform = "rotate(-90)", x = -middle[2], y = 11 }, up_name),
  }
end

--- A function from a place on the ramp to its colour and level.
---@param ramp string
---@return fun(at: number): string, integer
function plot.painter(ramp)
  local known = {}
  return function(at)
    local level = math.floor(at * LEVELS + 0.5)
    known[level] = known[level] or colour.at(ramp, level / LEVELS)
    return known[level], level
  end
end

--- The gradients that legends refer to; a page holds them once.
function plot.gradients()
  return list.map({ "cost", "error", "order" }, function(ramp)
    local stops = {}
    for step = 0, 10 do
      local attributes = { offset = step * 10 .. "%", ["stop-color"] = colour.at(ramp, step / 10) }
      stops[#stops + 1] = element("stop", attributes)
    end
    return element("linearGradient", { id = "ramp-" .. ramp }, stops)
  end)
end

---@param ramp string
---@param values Scale
---@param name string
function plot.legend(ramp, values, name)
  local width, bottom = plot.RIGHT - LEGEND.left, LEGEND.top + LEGEND.height
  return {
    plot.label(LEGEND.left - 12, bottom - 1, name, "end"),
    element("rect", {
      x = LEGEND.left, y = LEGEND.top, width = width, height = LEGEND.height,
      fill = ("url(#ramp-%s)"):format(ramp),
    }),
    list.map(values.ticks, function(tick)
      return plot.label(LEGEND.left + tick.at * width, bottom + 14, tick.label)
    end),
  }
end

--- A figure with its caption. `kind` becomes its class.
function plot.figure(kind, title, note, content)
  local box = ("0 0 %d %d"):format(WIDTH, HEIGHT)
  return element("figure", { class = kind }, {
    element("figcaption", {}, { element("b", {}, title), element("span", {}, note) }),
    element("svg", { viewBox = box, role = "img", ["aria-label"] = title }, content),
  })
end

return plot
