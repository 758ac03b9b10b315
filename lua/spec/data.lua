-- Small operations on plain tables.
local find = require("list").find

local data = {}

-- The items of `order` that `list` holds.
function data.intersection(order, list)
  local result = {}
  for _, item in ipairs(order) do
    if find(list, item) then result[#result + 1] = item end
  end
  return result
end

-- The string keys, sorted.
function data.names(value)
  local names = {}
  for key in pairs(value) do
    if type(key) == "string" then names[#names + 1] = key end
  end
  table.sort(names)
  return names
end

function data.copy(value)
  if type(value) ~= "table" then return value end
  local result = {}
  for key, item in pairs(value) do result[key] = data.copy(item) end
  return result
end

function data.equal(a, b)
  if type(a) ~= "table" or type(b) ~= "table" then return a == b end
  for key, item in pairs(a) do
    if not data.equal(item, b[key]) then return false end
  end
  for key in pairs(b) do
    if a[key] == nil then return false end
  end
  return true
end

return data
