-- Index tables between the packed order and full, Voigt and Mandel storage.

local list = require("list")
local tensor = require("tensor")

local conversions = {}

local VOIGT = { [2] = { "11", "22", "12" }, [3] = { "11", "22", "33", "23", "13", "12" } }

local function positions(dimension, rows, columns)
  local packed, words = tensor.indices(dimension, #rows[1] + #columns[1]), {}
  for _, row in ipairs(rows) do
    for _, column in ipairs(columns) do
      words[#words + 1] = list.find(packed, tensor.key(row, column)) - 1 .. ","
    end
  end
  return list.wrap(words, 94)
end

--- nil for a domain without conversions.
---@return table|nil
function conversions.of(domain)
  local d = ({ circle = 2, sphere = 3 })[domain]
  if not d then
    return nil
  end
  local axes, all_pairs = { table.unpack({ "1", "2", "3" }, 1, d) }, {}
  for _, i in ipairs(axes) do
    for _, j in ipairs(axes) do
      all_pairs[#all_pairs + 1] = i .. j
    end
  end
  return {
    dimension = d, rank2 = #VOIGT[d], rank4 = #tensor.indices(d, 4),
    voigt_order = table.concat(VOIGT[d], " "),
    full2 = positions(d, axes, axes),
    full4 = positions(d, all_pairs, all_pairs),
    voigt = positions(d, VOIGT[d], VOIGT[d]),
  }
end

return conversions
