-- Reads a degree, in any of its forms, as a shape: for each fitted function, the list whose item
-- i + 1 is the degree in y that goes with x^i. A `space` is { variables, functions }, where
-- `functions` is nil for a user's own, y1, y2 and so on.
local data = require "spec.data"
local read = require "spec.read"
local words = require "spec.words"

local degree = { MAX_OUTPUTS = 16 }

local MAX_DEGREE = { 200, 120 }
local FORMS = { "a whole number", "a whole number, { nx, ny } or { rows = { d0, d1, ... } }" }

local OUTPUT_NAMES = {}
for index = 1, degree.MAX_OUTPUTS do OUTPUT_NAMES[index] = "y" .. index end

local function read_power(value, place) return read.integer(value, place, 0, MAX_DEGREE[2]) end

local function read_listed_rows(value, place)
  local rows = read.list(value, place, read_power, "a list of degrees in y")
  if #rows == 0 or #rows > MAX_DEGREE[2] + 1 then
    place:refuse("there are %d rows; give from 1 to %d, one for each power of x", #rows,
                 MAX_DEGREE[2] + 1)
  end
  for index = 2, #rows do
    if rows[index] > rows[index - 1] then
      place:at(index):refuse("%d follows %d; the rows must not increase", rows[index],
                             rows[index - 1])
    end
  end
  return rows
end

local function read_rows(value, place, variables)
  local rows = {}
  if type(value) == "number" then
    local total = read.integer(value, place, 0, MAX_DEGREE[variables])
    for power = 0, total do rows[power + 1] = variables == 2 and total - power or 0 end
    return rows
  end
  if variables == 1 then
    read.expected(value, place, "a whole number, as the fit has one variable")
  end
  local items = read.table(value, place, { "rows" }, FORMS[2])
  if items == 0 and value.rows ~= nil then return read_listed_rows(value.rows, place:at("rows")) end
  if items ~= 2 or value.rows ~= nil then read.expected(value, place, FORMS[2]) end
  local in_x, in_y = read_power(value[1], place:at(1)), read_power(value[2], place:at(2))
  for power = 0, in_x do rows[power + 1] = in_y end
  return rows
end

local function read_by_function(value, place, space)
  local names = space.functions or OUTPUT_NAMES
  if read.table(value, place, names, "a table") > 0 then
    place:refuse("degrees by name and by position are mixed; use one or the other")
  end
  local shape = {}
  for index = 1, #(space.functions or data.names(value)) do
    local name = names[index]
    if value[name] == nil then
      place:refuse("%s has no degree; name %s", name,
                   space.functions and words.list(names, "and") or "every result of f")
    end
    shape[index] = read_rows(value[name], place:at(name), space.variables)
  end
  return shape
end

-- nil for an automatic degree.
function degree.read(value, place, space)
  if value == "auto" then return nil end
  if type(value) == "table" and value.rows == nil and #data.names(value) > 0 then
    if space.variables == 2 and words.nearest(data.names(value)[1], { "rows" }) then
      read.table(value, place, { "rows" }, FORMS[2])
    end
    return read_by_function(value, place, space)
  end
  if type(value) ~= "number" and type(value) ~= "table" then
    read.expected(value, place, '"auto" or ' .. FORMS[space.variables])
  end
  local rows, shape = read_rows(value, place, space.variables), {}
  for index = 1, space.functions and #space.functions or 1 do shape[index] = data.copy(rows) end
  return shape
end

-- Whether a fit's `degree` is a list with an item for each block.
function degree.is_per_block(value, space)
  if type(value) ~= "table" or value[1] == nil or #data.names(value) > 0 then return false end
  local pair = #value == 2 and type(value[1]) == "number" and type(value[2]) == "number"
  return not (pair and space.variables == 2)
end

-- The highest power of either variable.
function degree.highest(shape)
  local highest = 0
  for _, rows in ipairs(shape) do highest = math.max(highest, #rows - 1, rows[1]) end
  return highest
end

function degree.coefficients(shape)
  local count = 0
  for _, rows in ipairs(shape) do
    for _, in_y in ipairs(rows) do count = count + in_y + 1 end
  end
  return count
end

return degree
