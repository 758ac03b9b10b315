-- Prints a traced function as two lists of C statements: up to its polynomials, and after them.

local constants = require("emit.constants")
local list = require("list")
local trace = require("trace")

local formula = {}

local MASKS = { less = true, atmost = true, ["and"] = true, ["or"] = true, ["not"] = true }
local LONGEST_INLINE = 56

local function c_type(node)
  return MASKS[node.op] and "mask" or "vec"
end

local function unique_names()
  local names, taken = {}, {}
  return function(node)
    if not names[node] then
      local base = node.name or "v"
      taken[base] = (taken[base] or 0) + 1
      names[node] = node.name and taken[base] == 1 and base or base .. "_" .. taken[base]
    end
    return names[node]
  end
end

-- A rare branch is printed whole at its first patch, after the values that it may replace.
local function print_branch(lines, branch, patches, text, name_of)
  for _, patch in ipairs(patches) do
    lines[#lines + 1] = ("vec %s = %s;"):format(name_of(patch), text[patch.args[3]])
    text[patch] = name_of(patch)
  end
  lines[#lines + 1] = ("if (RARELY(vbits(%s))) {"):format(text[patches[1].args[1]])
  for _, line in ipairs(branch) do
    lines[#lines + 1] = "  " .. line
  end
  for _, patch in ipairs(patches) do
    local mask, new = text[patch.args[1]], text[patch.args[2]]
    lines[#lines + 1] = ("  %s = vselect(%s, %s, %s);"):format(text[patch], mask, new, text[patch])
  end
  lines[#lines + 1] = "}"
end

-- `text` holds the C expression of each given value, and gets those of the others.
-- `dear` gets the values that can be recalled; `follow` gives the lines that go after a value's.
local function print_values(traced, roots, text, real, name_of, dear, follow)
  local uses = trace.reach(roots, function(node)
    return text[node] ~= nil
  end)
  local lines, branch, patches = {}, {}, {}
  local function close_branch()
    if #patches > 0 then
      print_branch(lines, branch, patches, text, name_of)
      branch, patches = {}, {}
    end
  end
  for _, node in ipairs(traced.nodes) do
    if uses[node] and not text[node] then
      if node.op == "constant" then
        text[node] = ("vset(%s)"):format(constants.code(node.text, real))
      elseif node.op == "input" then
        text[node] = node.text
      elseif node.op == "patch" then
        patches[#patches + 1] = node
      else
        close_branch()
        local code = ("v%s(%s)"):format(node.op, table.concat(list.map(node.args, function(arg)
          return text[arg]
        end), ", "))
        if dear and node.dear then
          code, dear[#dear + 1] = ("recalled ? recalled[%d] : %s"):format(#dear, code), node
        end
        text[node] = code
        if node.name or uses[node] > 1 or #code > LONGEST_INLINE then
          text[node] = name_of(node)
          table.insert(node.guard and branch or lines, ("const %s %s = %s;%s"):format(c_type(node),
            text[node], code, node.note and (" /* %s */"):format(node.note) or ""))
        end
      end
    end
    if follow and uses[node] then
      follow(node, lines)
    end
  end
  close_branch()
  return lines, uses
end

local function count_operations(uses)
  local count = 0
  for node in pairs(uses) do
    count = count + (#node.args > 0 and not node.guard and node.op ~= "patch" and 1 or 0)
  end
  return count
end

--- fields: what `prepare` leaves in the state for `finish`; operations: outside rare branches.
---@return { fields: string[], prepare: string, finish: string, dear: integer, operations: integer }
function formula.print(traced, description, real)
  local name_of = unique_names()
  local function is_carried(node)
    return node.id <= traced.cut and node.op ~= "constant"
      and not list.find(traced.inputs[2] or {}, node)
  end
  local needed = trace.reach(traced.roots, is_carried)
  local carried = list.map(traced.nodes, function(node)
    return needed[node] and is_carried(node) and node or nil
  end)

  local early, late = {}, {}
  local roots = { traced.cell, table.unpack(traced.point) }
  table.move(carried, 1, #carried, #roots + 1, roots)
  local dear = traced.fit.method == "sorted" and {} or nil
  local prepare, uses = print_values(traced, roots, early, real, name_of, dear)
  for index, node in ipairs(dear or {}) do
    prepare[#prepare + 1] = ("kept->dear[%d] = %s;"):format(index - 1, early[node])
  end
  for axis, value in ipairs(traced.point) do
    prepare[#prepare + 1] = ("kept->variable[%d] = %s;"):format(axis - 1, early[value])
  end
  prepare[#prepare + 1] = ("kept->cell = %s;"):format(early[traced.cell])
  local fields = list.map(carried, function(node)
    prepare[#prepare + 1] = ("kept->%s = %s;"):format(name_of(node), early[node])
    late[node] = "kept->" .. name_of(node)
    return ("%s %s;"):format(c_type(node), name_of(node))
  end)

  -- Storing each result at once frees its register, and spreads the writes over the arithmetic.
  local function store(node, lines)
    for index, output in ipairs(description.outputs) do
      for c, value in ipairs(traced.outputs[index]) do
        if value == node then
          lines[#lines + 1] = ("put(%s_out, %d, %s);"):format(output.name, c - 1, late[node])
        end
      end
    end
  end
  local finish, late_uses = print_values(traced, traced.roots, late, real, name_of, nil, store)
  local settle = {}
  for index, output in ipairs(description.outputs) do
    settle[index] = ("  settle(%s_out, %d, %s, %s);"):format(output.name, output.width,
      late[traced.refused], late[traced.factor])
  end
  finish[#finish + 1] = ("if (RARELY(vbits(%s))) {\n%s\n}\nreturn %s;"):format(
    late[traced.unsettled], table.concat(settle, "\n"), late[traced.refused])
  for node, count in pairs(late_uses) do
    uses[node] = count
  end
  return {
    fields = fields, prepare = table.concat(prepare, "\n"), finish = table.concat(finish, "\n"),
    dear = dear and #dear or 0, operations = count_operations(uses),
  }
end

return formula
