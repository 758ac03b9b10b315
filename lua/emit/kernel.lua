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

--- On a page of one block, with the macros of steps.h.
---@return string
function kernel.page(steps, fit)
  local head, tail = {}, {}
  for axis = 1, fit.variables do
    local name = axis == 1 and "x" or "y"
    head[axis] = ("DECLARE(%s); LOAD(%s, page + %d * GROUP);"):format(name, name, axis - 1)
  end
  for _, name in ipairs(registers_of(steps)) do
    head[#head + 1] = ("DECLARE(%s);"):format(name)
  end
  local body = list.map(steps, function(step)
    local operands = list.map({ table.unpack(step, 2) }, function(operand)
      return type(operand) == "table" and ("c[%d]"):format(operand.c) or operand
    end)
    return ("%s(%s);"):format(step[1], table.concat(operands, ", "))
  end)
  for k = 1, fit.functions do
    tail[k] = ("STORE(page + %d * GROUP, g%d);"):format(k - 1, k)
  end
  return table.concat({ list.wrap(head, 96), list.wrap(body, 96), list.wrap(tail, 96) }, "\n")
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

--- On one vector of a page, for a kernel so long that a copy for each vector would gain little.
---@return string
function kernel.vector(steps, fit)
  local lines = {
    ("vec x = vload(page)%s, %s;"):format(fit.variables == 2 and ", y = vload(page + GROUP)" or "",
      table.concat(registers_of(steps), ", ")),
    list.wrap(list.map(steps, function(step)
      if step[1] == "HORNER" then
        return ("vhorner(%s, %s, c[%d]);"):format(step[2], step[3], step[4].c)
      end
      return statement(step, "v", function(index)
        return ("vset(c[%d])"):format(index)
      end)
    end), 94),
  }
  for k = 1, fit.functions do
    lines[#lines + 1] = ("vstore(page + %d * GROUP, g%d);"):format(k - 1, k)
  end
  return table.concat(lines, "\n")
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

--- With each lane fetching the coefficients of its own block, four at a time.
---@return string
function kernel.lookup(steps, fit)
  local lines, words = { ("vec c[4], %s;"):format(table.concat(registers_of(steps), ", ")) }, {}
  for _, step in ipairs(steps) do
    local code = statement(step, "v", function(index)
      if index % 4 == 0 then
        lines[#lines + 1] = #words > 0 and list.wrap(words, 96) or nil
        lines[#lines + 1], words = ("fetch_coefficients(c, row, %d, same);"):format(index), {}
      end
      return ("c[%d]"):format(index % 4)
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
