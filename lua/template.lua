-- The template engine. In a file of templates/, $(expression) is replaced by its value, and a line
-- that starts with % is a Lua statement. A value of several lines keeps the line's indentation.

local host = require("host")

local template = {}

local function compile_line(line)
  local statement = line:match("^%%(.*)")
  if statement then
    return statement
  end
  local parts, from = {}, 1
  for start, expression, stop in line:gmatch("()%$(%b())()") do
    parts[#parts + 1] = ("%q, %s"):format(line:sub(from, start - 1), expression)
    from = stop
  end
  parts[#parts + 1] = ("%q"):format(line:sub(from))
  return ("put(%q, %s)"):format(line:match("^ *"), table.concat(parts, ", "))
end

--- Fills a template. Values are inserted as they are and never expanded again.
---@param name string the path below templates/
---@param values table
---@return string
function template.render(name, values)
  local source, lines = {}, {}
  for line in host.text("templates/" .. name):gmatch("([^\n]*)\n") do
    source[#source + 1] = compile_line(line)
  end
  local scope = {}
  function scope.put(indent, ...)
    local parts = table.pack(...)
    for i = 1, parts.n do
      parts[i] = tostring(assert(parts[i], "a value in the template is nil"))
    end
    lines[#lines + 1] = table.concat(parts):gsub("\n([^\n])", "\n" .. indent .. "%1")
  end
  function scope.include(other, extra)
    return (template.render(other, setmetatable(extra, { __index = values })):gsub("\n$", ""))
  end
  setmetatable(scope, {
    __index = function(_, key)
      local value = values[key]
      return value == nil and _G[key] or value
    end,
  })
  assert(load(table.concat(source, "\n"), "@templates/" .. name, "t", scope))()
  return table.concat(lines, "\n") .. "\n"
end

return template
