-- A function of the user's own: its fitted polynomials are its results.

local list = require("list")
local trace = require("trace")

---@param variables integer
---@param results integer
return function(variables, results)
  return {
    f = {
      fit = "f", inputs = { { "x", variables } }, outputs = { { "y", results } },
      formula = function(setting, x)
        local inside
        local clamped = list.map(setting.box, function(ends, axis)
          local within = trace.atmost(ends[1], x[axis]) & trace.atmost(x[axis], ends[2])
          inside = inside and inside & within or within
          return trace.clamp(x[axis], ends[1], ends[2])
        end)
        local outside = trace.named("outside", ~inside)
        return { outputs = { { setting.evaluate(table.unpack(clamped)) } }, refused = outside }
      end,
    },
  }
end
