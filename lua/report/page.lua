-- NAME.html, the page that `genspec report` writes for a library.

local decay = require("report.decay")
local host = require("host")
local library = require("report.library")
local list = require("list")
local manifest = require("manifest")
local maps = require("report.maps")
local markup = require("report.markup")
local plot = require("report.plot")
local tables = require("report.tables")
local template = require("template")

local page = {}

local function render(record)
  return template.render("report.html.in", {
    library = library.read(record), mark = manifest.MARK .. " " .. host.version,
    show = markup.render, decay = decay, maps = maps, plot = plot, tables = tables,
  })
end

--- The pages of all libraries in a folder, as a list of { name, text }.
---@param folder string for messages
---@param manifests table[]
---@return table[]
function page.render_all(folder, manifests)
  local seen = {}
  return list.map(manifests, function(record)
    if seen[record.name] then
      error({ message = ("%s holds two manifests of the library %s; move the copy elsewhere")
        :format(folder, record.name) })
    end
    seen[record.name] = true
    local done, result = pcall(render, record)
    if not done and type(result) == "table" then
      result.message = ("%s/%s.json: %s"):format(folder, record.name, result.message)
    end
    return done and { name = record.name .. ".html", text = result } or error(result, 0)
  end)
end

return page
