-- Reads each --set KEY=VALUE of the command line as a layer of its own.
local layers = require "spec.layers"
local place_of = require("spec.place").new
local words = require "spec.words"

local settings = {}

local BOOLEANS = { ["true"] = true, ["false"] = false }

local function trim(text) return text:match("^%s*(.*%S)") or "" end

local function read_bare(text, evaluate)
  if BOOLEANS[text] ~= nil then return BOOLEANS[text] end
  local number = tonumber(text)
  if not number and text:find("^[-.%d(]") then
    number = (evaluate(text) or {})[1]
  end
  return type(number) == "number" and number or text
end

-- Values with commas between them are a list.
local function read_value(text, place, evaluate)
  local values, problem = {}, nil
  if text:find("^[{\"']") then
    values, problem = evaluate(text)
  else
    for item in text:gmatch("[^,]+") do
      values[#values + 1] = read_bare(trim(item), evaluate)
    end
  end
  if not values then
    -- The sandbox words its messages for a file.
    local cause = problem:gsub("^[:%d]* ", ""):gsub("^entry 1", "the value")
    place:refuse("%s", (cause:gsub("; a spec is Lua text.*", "; close every quote and brace")))
  end
  if values[1] == nil then place:refuse("the value is missing; write it after the =") end
  if next(values, next(values)) == nil then return values[1] end
  return values
end

-- evaluate(expressions) runs Lua in a sandbox; see genspec/spec/spec.c.
function settings.read(text, evaluate)
  local place = place_of("--set " .. words.shorten(text))
  local key, value = text:match("^%s*([^=%s]+)%s*=(.*)$")
  if not key then place:refuse("expected KEY=VALUE, such as tolerance=1e-10") end
  local path = {}
  for name in (key .. "."):gmatch("([^.]*)%.") do path[#path + 1] = name end
  if #path > (path[1] == "fits" and 3 or 1) then
    place:refuse("only fits has dotted keys, such as fits.q.degree; set the whole value")
  end
  if key == "f" then place:refuse("a function cannot come from the command line; edit the spec") end
  local raw = read_value(trim(value), place, evaluate)
  for index = #path, 1, -1 do raw = { [path[index]] = raw } end
  return layers.read(raw, place)
end

return settings
