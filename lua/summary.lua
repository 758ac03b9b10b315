-- What `genspec generate` prints when it is done.

local summary = {}

local function mean_terms(fit, planned)
  local terms = 0
  for index, block in ipairs(planned.blocks) do
    terms = terms + fit.result.blocks[index].share * #planned.kernels[block.kernel].terms
  end
  return terms
end

---@param spec table resolved, planned and measured
---@return string
function summary.describe(spec)
  local lines = {}
  local function say(format, ...)
    lines[#lines + 1] = format:format(...) .. "\n"
  end
  for _, evaluator in ipairs(spec.evaluators) do
    say("%s, %s", evaluator.domain, evaluator.type)
    for index, planned in ipairs(evaluator.plan.fits) do
      say("  fit %s (%s): blocks %d, kernels %d, terms for a typical input %.0f, table %.1f KiB",
        planned.name, planned.method, #planned.blocks, #planned.kernels,
        mean_terms(evaluator.fits[index], planned), planned.size * evaluator.plan.real.bytes / 1024)
    end
    for _, f in ipairs(evaluator.functions) do
      local limit = f.measured.limit and ("limit %.3g"):format(f.measured.limit) or "no tolerance"
      say("  %s: error %.2e %s (%s)", f.name, f.measured.error, f.measured.unit, limit)
    end
  end
  return table.concat(lines)
end

return summary
