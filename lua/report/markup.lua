-- HTML and SVG elements. A string is always escaped; only what `element` returns passes as markup.

local list = require("list")

local markup = {}

local ENTITIES = { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;", ['"'] = "&quot;" }
local REPLACEMENT = "\u{FFFD}"

local Element = { __tostring = function(self) return self.source end }

local function mend_encoding(text)
  local parts, from = {}, 1
  while true do
    local valid, fault = utf8.len(text, from)
    if valid then
      return table.concat(parts) .. text:sub(from)
    end
    parts[#parts + 1], from = text:sub(from, fault - 1) .. REPLACEMENT, fault + 1
  end
end

--- Text, safe between tags and in an attribute. What a page cannot hold becomes U+FFFD.
---@param text string
---@return string
function markup.escape(text)
  return (mend_encoding(text):gsub('[&<>"]', ENTITIES):gsub("[\0-\8\11\12\14-\31]", REPLACEMENT))
end

--- A coordinate, to a tenth of a pixel.
---@param value number
---@return string
function markup.pixels(value)
  return (("%.1f"):format(value):gsub("%.0$", ""))
end

--- The source of a string, an element, or a list of these in which false is skipped.
---@return string
function markup.render(content)
  if getmetatable(content) == Element then
    return content.source
  elseif type(content) == "table" then
    return table.concat(list.map(content, markup.render))
  end
  return content and markup.escape(tostring(content)) or ""
end

--- An element. An attribute that is false is left out, and one that is a number is a coordinate.
---@param name string
---@param attributes table<string, string|number|false>
---@param content any what `render` takes, or nil for an empty SVG element
function markup.element(name, attributes, content)
  local pairs_text = list.map(list.sorted_keys(attributes), function(key)
    local value = attributes[key]
    value = type(value) == "number" and markup.pixels(value) or value
    return value and (' %s="%s"'):format(key, markup.escape(value)) or nil
  end)
  local rest = content and (">%s</%s>"):format(markup.render(content), name) or "/>"
  return setmetatable({ source = "<" .. name .. table.concat(pairs_text) .. rest }, Element)
end

---@param heads string[]
---@param rows any[][]
function markup.table(heads, rows)
  local function row(tag, cells)
    return markup.element("tr", {}, list.map(cells, function(cell)
      return markup.element(tag, {}, cell)
    end))
  end
  local body = list.map(rows, function(cells)
    return row("td", cells)
  end)
  local whole = markup.element("table", {}, { row("th", heads), body })
  return markup.element("div", { class = "table" }, whole)
end

return markup
