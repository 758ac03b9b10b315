-- Where a value stands in a spec, so that a refusal can name it: "entry 2, partition[3].x".
local Place = {}
Place.__index = Place

-- `origin` is "entry 2", "--set KEY=VALUE" or nil for the outer table; `note` follows the key.
local function new(origin, key, note)
  return setmetatable({ origin = origin, key = key, note = note }, Place)
end

function Place:at(key)
  if type(key) == "number" then key = ("[%d]"):format(key)
  elseif self.key then key = "." .. key end
  return new(self.origin, (self.key or "") .. key, self.note)
end

function Place:noting(note) return new(self.origin, self.key, note) end

function Place:__tostring()
  local origin, key = self.origin, self.key
  -- A setting's text already holds its key.
  if origin and key and origin:find("--set " .. key .. "=", 1, true) == 1 then key = nil end
  local text = origin and key and origin .. ", " .. key or origin or key or ""
  return self.note and ("%s (%s)"):format(text, self.note) or text
end

function Place:refuse(format, ...)
  local where = tostring(self)
  error({ message = (where == "" and "" or where .. ": ") .. format:format(...) })
end

return { new = new }
