-- The closure of a distribution that is symmetric about the third axis.

local common = require("closures.common")
local trace = require("trace")

local function form(fitted)
  return {
    q = {
      fit = "q", inputs = { { "m33", 1 } }, outputs = { { "q", 3 } },
      formula = function(setting, packed)
        local m33, slack = packed[1], common.slack(setting)
        -- The other two eigenvalues are (1 - m33) / 2.
        local valid = trace.atmost(-slack, m33) & trace.atmost(m33, 1 + 2 * slack)
        local q3333 = fitted(setting, m33)
        local q1133 = trace.named("q1133", (m33 - q3333) * 0.5, "Q:I = M")
        local q1111 = trace.named("q1111", ((1 - m33) - (m33 - q3333)) * 0.375)
        return { outputs = { { q1111, q1133, q3333 } }, refused = ~valid }
      end,
    },
  }
end

return {
  invariant = form(function(setting, m33)
    return setting.evaluate(trace.clamp(m33, 0, 1))
  end),
  eigen = form(function(setting, m33)
    return setting.evaluate(trace.clamp(m33 * 2, 0, 2)) * 0.25
  end),
}
