-- Flattens a planned function into a program for the emulator, genspec/verify/emulator.c.
--
-- An instruction is { op, result, operands... }. Registers count from 0, and the operand -1 - i is
-- number i of the current block's row.

local constants = require("emit.constants")
local list = require("list")
local polynomial = require("polynomial")
local trace = require("trace")

local emulation = {}

local function new_registers(real)
  local registers = { count = 0, constants = {} }
  local known = {}
  function registers.of(key)
    if type(key) == "table" and key.c then
      return -1 - key.c
    elseif not known[key] then
      known[key], registers.count = registers.count, registers.count + 1
      local text = type(key) == "number" and tostring(key) or key.op == "constant" and key.text
      if text then
        table.insert(registers.constants, { known[key], constants.exact(text, real) })
      end
    end
    return known[key]
  end
  return registers
end

local function instruction(registers, op, ...)
  return { op, table.unpack(list.map({ ... }, registers.of)) }
end

local function kernel_code(registers, kernel)
  local code = {}
  for _, step in ipairs(kernel.steps) do
    for _, lowered in ipairs({ polynomial.lower(step) }) do
      code[#code + 1] = instruction(registers, table.unpack(lowered))
    end
  end
  return code
end

local function flatten(lists, registers)
  local flat = {}
  for _, values in ipairs(lists) do
    table.move(list.map(values, registers.of), 1, #values, #flat + 1, flat)
  end
  return flat
end

--- The program of function number `index` of a planned evaluator.
---@return table
function emulation.program(evaluator, index)
  local traced, registers = evaluator.plan.traces[index], new_registers(evaluator.plan.real)
  local roots = { traced.cell, table.unpack(traced.point) }
  table.move(traced.roots, 1, #traced.roots, #roots + 1, roots)
  local used = trace.reach(roots, function()
    return false
  end)
  local before, after = {}, {}
  for k, fitted in ipairs(traced.fitted) do
    after[k] = instruction(registers, "copy", fitted, "g" .. k)
  end
  for _, node in ipairs(traced.nodes) do
    if used[node] and #node.args > 0 then
      local op = node.op == "patch" and "select" or node.op
      table.insert(node.id <= traced.cut and before or after,
        instruction(registers, op, node, table.unpack(node.args)))
    end
  end
  for axis, value in ipairs(traced.point) do
    before[#before + 1] = instruction(registers, "copy", axis == 1 and "x" or "y", value)
  end
  local program = {
    before = before, after = after, blocks = traced.fit.blocks, cells = traced.fit.locator.cells,
    kernels = list.map(traced.fit.kernels, function(kernel)
      return kernel_code(registers, kernel)
    end),
    inputs = flatten(traced.inputs, registers), outputs = flatten(traced.outputs, registers),
    cell = registers.of(traced.cell), refused = registers.of(traced.refused),
    factor = registers.of(traced.factor), constants = registers.constants,
  }
  program.registers = registers.count
  return program
end

return emulation
