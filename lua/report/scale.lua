-- Scales: they place a value between 0 and 1, and choose round values to label.

---@class Scale
---@field place fun(value: number): number
---@field ticks { at: number, label: string }[]

local scale = {}

local function placer(lo, hi)
  return function(value)
    -- Halved, since the width of a user's domain may overflow.
    local at = (value / 2 - lo / 2) / (hi / 2 - lo / 2)
    return (lo == hi or at ~= at) and 0.5 or math.max(0, math.min(1, at))
  end
end

-- The least of 1, 2 and 5 times a power of ten that is at least `least`.
local function round_step(least)
  local power = 10.0 ^ math.floor(math.log(least, 10))
  for _, factor in ipairs({ 1, 2, 5 }) do
    if factor * power >= least * (1 - 1e-9) then
      return factor * power
    end
  end
  return 10 * power
end

-- The multiples of a round step within the range, and the step.
local function round_values(lo, hi, most, least_step)
  local step = round_step(math.max(hi / most - lo / most, least_step))
  local first, values = math.ceil(lo / step - 1e-9), {}
  for count = 0, most do
    local value = (first + count) * step
    values[#values + 1] = value <= hi + step * 1e-9 and value ~= values[#values] and value or nil
  end
  return values, step
end

--- An even scale. If its ends are equal, everything is placed in the middle.
---@param lo number
---@param hi number
---@param whole? boolean label only whole numbers
---@return Scale
function scale.linear(lo, hi, whole)
  local place, ticks = placer(lo, hi), {}
  local values, step = round_values(lo, hi, 7, whole and 1 or 1e-300)
  local needed = math.log(math.max(math.abs(lo), math.abs(hi), step) / step, 10) + 2
  local format = "%." .. math.floor(math.max(6, math.min(17, needed))) .. "g"
  -- Long labels would run into each other.
  local stride = needed > 7 and 3 or 1
  for index = 1, #values, stride do
    local label = format:format(values[index]):gsub("^%-", "−")
    ticks[#ticks + 1] = { at = place(values[index]), label = label }
  end
  return { place = place, ticks = ticks }
end

local function power_label(factor, power)
  if math.abs(power) <= 2 then
    return ("%g"):format(factor * 10 ^ power)
  end
  return (("%de%.0f"):format(factor, power):gsub("%-", "−"))
end

--- A scale of powers of ten, from 10^lo to 10^hi; it places exponents.
---@return Scale
function scale.exponents(lo, hi)
  lo = math.floor(lo)
  hi = math.max(math.ceil(hi), lo + 1)
  local place, ticks = placer(lo, hi), {}
  for index, value in ipairs((round_values(lo, hi, 6, 1))) do
    ticks[index] = { at = place(value), label = power_label(1, value) }
  end
  return { place = place, ticks = ticks }
end

-- For a short range, in which whole powers of ten would leave most of a ramp unused.
local function fine_exponents(lo, hi)
  local middle, half = (lo + hi) / 2, math.max(hi - lo, 0.75) / 2
  local place, ticks = placer(middle - half, middle + half), {}
  for power = math.floor(middle - half), math.floor(middle + half) do
    for _, factor in ipairs({ 1, 2, 5 }) do
      local exponent = power + math.log(factor, 10)
      if math.abs(exponent - middle) <= half then
        ticks[#ticks + 1] = { at = place(exponent), label = power_label(factor, power) }
      end
    end
  end
  return { place = place, ticks = ticks }
end

--- A logarithmic scale for positive values from lo to hi; it places 0 at its foot.
---@return Scale
function scale.logarithmic(lo, hi)
  lo, hi = math.log(lo, 10) - 0.05, math.log(hi, 10) + 0.05
  local powers = hi - lo > 1.6 and scale.exponents(lo, hi) or fine_exponents(lo, hi)
  return {
    ticks = powers.ticks,
    place = function(value)
      return powers.place(math.log(value, 10))
    end,
  }
end

return scale
