-- The program through which `genspec verify` calls a compiled library.

local template = require("template")

local harness = {}

---@param record table a manifest
---@return string
function harness.render(record)
  return template.render("harness.c.in", {
    name = record.name, evaluators = record.evaluators,
    list = require("list"), signature = require("emit.signature"),
  })
end

return harness
