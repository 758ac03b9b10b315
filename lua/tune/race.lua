-- Tells whether one program is faster than another beyond the noise. They run in pairs, each going
-- first in turn, so that drift cancels. A sign test and a median make stray runs harmless.

local race = {}

-- Equal programs pass the sign test once in 30 races, so twice running once in 900.
local PAIRS, MAX_UPSETS, LEAST_GAIN = 11, 2, 0.015

---@param values number[]
---@return number
function race.median(values)
  local sorted = { table.unpack(values) }
  table.sort(sorted)
  return (sorted[(#sorted + 1) // 2] + sorted[#sorted // 2 + 1]) / 2
end

---@class Outcome
---@field won boolean by the challenger
---@field ratio number of the challenger's time to the holder's
---@field time number the challenger's

--- Stops as soon as the challenger cannot win, unless `in_full`.
---@param bench table whose time(program) is one run
---@return Outcome
function race.run(bench, challenger, holder, in_full)
  local ratios, times, upsets = {}, {}, 0
  for pair = 1, PAIRS do
    local held = pair % 2 == 0 and bench:time(holder)
    times[pair] = bench:time(challenger)
    ratios[pair] = times[pair] / (held or bench:time(holder))
    upsets = upsets + (ratios[pair] >= 1 and 1 or 0)
    if upsets > MAX_UPSETS and not in_full then
      break
    end
  end
  local ratio = race.median(ratios)
  local won = upsets <= MAX_UPSETS and ratio <= 1 - LEAST_GAIN
  return { won = won, ratio = ratio, time = race.median(times) }
end

return race
