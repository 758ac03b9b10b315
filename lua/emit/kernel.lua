-- Prints the steps of a kernel as C, in the three ways that they are run.

local list = require("list")
local polynomial = require("polynomial")

local kernel = {}

local function registers_of(steps)
  local seen = { x = true, y = true }
  return list.map(steps, function(step)
    local new = not seen[step[2]]
    seen[step[2]] = true
    return new and step[2] or nil
  end)
end

-- Prints each step by `show`, and stores a result by the format `store` once it is complete.
local function words_of(steps, show, store)
  local last_step, words = {}, {}
  for _, step in ipairs(steps) do
    last_step[step[2]] = step
  end
  for _, step in ipairs(steps) do
    words[#words + 1] = show(step)
    local k = last_step[step[2]] == step and step[2]:match("^g(%d+)$")
    words[#words + 1] = k and store:format(k - 1, step[2]) or nil
  end
  return words
end

--- On a group of one block, with the macros of steps.h.
---@return string
function kernel.page(steps, fit)
  local head = {}
  for axis = 1, fit.variables do
    local name = axis == 1 and "x" or "y"
    head[axis] = ("DECLARE(%s); LOAD(%s, %d);"):format(name, name, axis - 1)
  end
  for _, name in ipairs(registers_of(steps)) do
    head[#head + 1] = ("DECLARE(%s);"):format(name)
  end
  return list.wrap(head, 96) .. "\n" .. list.wrap(words_of(steps, function(step)
    local operands = list.map({ table.unpack(step, 2) }, function(operand)
      return type(operand) == "table" and ("c[%d]"):format(operand.c) or operand
    end)
    return ("%s(%s);"):format(step[1], table.concat(operands, ", "))
  end, "STORE(%d, %s);"), 96)
end

local function statement(step, prefix, coefficient)
  local lowered = polynomial.lower(step)
  local operands = table.concat(list.map({ table.unpack(lowered, 3) }, function(operand)
    return type(operand) == "table" and coefficient(operand.c) or operand
  end), ", ")
  local value = lowered[1] == "copy" and operands
    or ("%s%s(%s)"):format(prefix, lowered[1], operands)
  return ("%s = %s;"):format(lowered[2], value)
end

--- For one input, with four functions in the lanes of a quartet.
---@return string
function kernel.lone(steps)
  local body = list.map(steps, function(step)
    return statement(step, "q", function(index)
      return ("qload(c + %d)"):format(index)
    end)
  end)
  return ("quartet %s;\n%s"):format(table.concat(registers_of(steps), ", "), list.wrap(body, 94))
end

--- With each lane fetching the coefficients of its own block, eight at a time.
---@return string
function kernel.lookup(steps, fit)
  local lines, words = { ("vec c[8], %s;"):format(table.concat(registers_of(steps), ", ")) }, {}
  for _, step in ipairs(steps) do
    local code = statement(step, "v", function(index)
      if index % 8 == 0 then
        lines[#lines + 1] = #words > 0 and list.wrap(words, 96) or nil
        lines[#lines + 1], words = ("fetch_coefficients(c, from, %d, %d);")
          :format(index, math.min(8, fit.kernels[1].size - index)), {}
      end
      return ("c[%d]"):format(index % 8)
    end)
    words[#words + 1] = code
  end
  lines[#lines + 1] = list.wrap(words, 96)
  for k = 1, fit.functions do
    lines[#lines + 1] = ("g[%d] = g%d;"):format(k - 1, k)
  end
  return table.concat(lines, "\n")
end

--- The shape as sum_series reads it, and its longest row.
---@return string, integer
function kernel.series_shape(shape)
  local words = {}
  for _, rows in ipairs(shape) do
    words[#words + 1] = #rows .. ","
    for i = #rows, 1, -1 do
      words[#words + 1] = rows[i] + 1 .. ","
    end
  end
  return list.wrap(words, 94), polynomial.union(shape, 1, #shape)[1] + 1
end

return kernel
