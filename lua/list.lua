-- Small helpers for sequences.

local list = {}

---@param items any[]
---@param change fun(item: any, index: integer): any a nil result is left out
---@return any[]
function list.map(items, change)
  local result = {}
  for index, item in ipairs(items) do
    result[#result + 1] = change(item, index)
  end
  return result
end

---@param items any[]
---@param wanted any
---@return integer|nil
function list.find(items, wanted)
  for index, item in ipairs(items) do
    if item == wanted then
      return index
    end
  end
end

---@param map table
---@return any[]
function list.sorted_keys(map)
  local keys = {}
  for key in pairs(map) do
    keys[#keys + 1] = key
  end
  table.sort(keys)
  return keys
end

--- Joins words with spaces, in lines of at most `width` characters.
---@param words string[]
---@param width integer
---@return string
function list.wrap(words, width)
  local lines, line = {}, nil
  for _, word in ipairs(words) do
    if line and #line + 1 + #word > width then
      lines[#lines + 1], line = line, nil
    end
    line = line and line .. " " .. word or word
  end
  lines[#lines + 1] = line
  return table.concat(lines, "\n")
end

return list
