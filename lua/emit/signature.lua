-- The C signatures of the public functions.

local list = require("list")

local signature = {}

--- Whether the variant with one array a component takes this array as a plain pointer too.
---@return boolean
function signature.is_plain(array)
  return array.width == 1 and array.name ~= "x" and array.name ~= "y"
end

--- The declaration of a function, without the semicolon.
---@param description table one of evaluator.functions
---@param layout "packed"|"soa"
---@param c_type string
---@return string
function signature.declare(description, layout, c_type)
  local parameters = { "size_t n" }
  for _, side in ipairs({ "inputs", "outputs" }) do
    for _, array in ipairs(description[side]) do
      local split = layout == "soa" and not signature.is_plain(array)
      parameters[#parameters + 1] = ("%s%s *%s"):format(side == "inputs" and "const " or "", c_type,
        split and ("const %s[%d]"):format(array.name, array.width) or array.name)
    end
  end
  local head = ("size_t %s("):format(description[layout])
  local words = list.map(parameters, function(parameter, index)
    return parameter .. (index < #parameters and "," or ")")
  end)
  return head .. list.wrap(words, math.max(99 - #head, 40)):gsub("\n", "\n" .. (" "):rep(#head))
end

--- The initialiser of a call's `operands`.
---@return string
function signature.operands(description, layout)
  local function side(arrays)
    local function one(array)
      return not array and "{NULL, NULL}"
        or (layout == "soa" and not signature.is_plain(array) and "{NULL, %s}" or "{%s, NULL}")
          :format(array.name)
    end
    return ("{%s, %s}"):format(one(arrays[1]), one(arrays[2]))
  end
  return ("{%s, %s}"):format(side(description.inputs), side(description.outputs))
end

--- Applies a format to each array, with its name, width and index, and joins the results.
---@return string
function signature.each(arrays, format, separator)
  return table.concat(list.map(arrays, function(array, index)
    return (format:gsub("<(%a+)>", { name = array.name, width = array.width, index = index - 1 }))
  end), separator or ", ")
end

return signature
