-- The names of a library's files, which follow from the resolved spec without any fit.

local list = require("list")
local types = require("types")

local names = {}

local RUNTIME = { "platform", "cpu", "real", "dispatch", "layout", "steps", "lookup", "binning",
  "series", "simd_scalar" }

--- The headers of runtime/kernel/ that the library takes, without their ".h".
---@param spec table resolved
---@return string[]
function names.runtime(spec)
  local taken = {}
  for _, header in ipairs(RUNTIME) do
    taken[header] = true
  end
  for _, evaluator in ipairs(spec.evaluators) do
    for _, isa in ipairs(evaluator.isa) do
      taken["simd_" .. isa] = true
    end
  end
  taken.simd_x86_quartet = taken.simd_avx2 or taken.simd_avx512
  return list.sorted_keys(taken)
end

--- Every file, one a line: sorted, but with the manifest last.
---@param spec table resolved
---@return string
function names.listing(spec)
  local files = { spec.name .. ".h", spec.name .. ".f90", spec.name .. "_isa.c" }
  for _, header in ipairs(names.runtime(spec)) do
    files[#files + 1] = ("%s_%s.h"):format(spec.name, header)
  end
  for _, evaluator in ipairs(spec.evaluators) do
    local domain = evaluator.domain == "function" and "" or "_" .. evaluator.domain
    local stem = ("%s%s_%s"):format(spec.name, domain, types[evaluator.type].suffix)
    files[#files + 1] = stem .. ".c"
    files[#files + 1] = stem .. "_kernels.h"
    for _, isa in ipairs({ "scalar", table.unpack(evaluator.isa) }) do
      files[#files + 1] = ("%s_%s.c"):format(stem, isa)
    end
  end
  table.sort(files)
  return ("%s\n%s.json\n"):format(table.concat(files, "\n"), spec.name)
end

return names
