-- Colour ramps. Their CIELAB lightness changes evenly, so that equal steps look equal and the order
-- survives in grey and for colour-blind readers.

local colour = {}

-- Each is the first and the last value; hues are in degrees.
local RAMPS = {
  cost = { lightness = { 92, 24 }, hue = { 105, 300 }, chroma = { 62, 52 } },
  error = { lightness = { 94, 20 }, hue = { 95, -45 }, chroma = { 42, 72 } },
  order = { lightness = { 25, 74 }, hue = { 275, 440 }, chroma = { 55, 75 } },
}

local WHITE = { 0.95047, 1, 1.08883 } -- D65
local XYZ_TO_RGB = {
  { 3.2406, -1.5372, -0.4986 }, { -0.9689, 1.8758, 0.0415 }, { 0.0557, -0.2040, 1.0570 },
}

local function between(ends, at)
  return ends[1] + (ends[2] - ends[1]) * at
end

-- The sRGB bytes, or nil if a screen cannot show the colour.
local function to_rgb(lightness, chroma, hue)
  local y = (lightness + 16) / 116
  local roots = { y + chroma * math.cos(hue) / 500, y, y - chroma * math.sin(hue) / 200 }
  local bytes = {}
  for channel, row in ipairs(XYZ_TO_RGB) do
    local linear = 0
    for i, root in ipairs(roots) do
      linear = linear + row[i] * WHITE[i] * (root > 6 / 29 and root ^ 3 or (root - 4 / 29) / 7.787)
    end
    if linear < 0 or linear > 1 then
      return nil
    end
    local encoded = linear <= 0.0031308 and 12.92 * linear or 1.055 * linear ^ (1 / 2.4) - 0.055
    bytes[channel] = math.floor(255 * encoded + 0.5)
  end
  return bytes
end

--- The colour at a place from 0 to 1, as #rrggbb.
---@param name "cost"|"error"|"order"
---@param at number
---@return string
function colour.at(name, at)
  local ramp = RAMPS[name]
  local lightness, hue = between(ramp.lightness, at), math.rad(between(ramp.hue, at))
  local chroma, bytes = between(ramp.chroma, at), nil
  while not bytes do
    bytes, chroma = to_rgb(lightness, chroma, hue), chroma * 0.98
  end
  return ("#%02x%02x%02x"):format(table.unpack(bytes))
end

return colour
