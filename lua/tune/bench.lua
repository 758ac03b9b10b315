-- Compiles variants for the target processor, and times them on the workload.

local files = require("emit.files")
local host = require("host")
local list = require("list")
local plan = require("plan")
local rational = require("spec.rational")
local template = require("template")
local tools = require("tune.tools")
local variant = require("tune.variant")

local bench = {}
bench.__index = bench

local SAMPLE_INPUTS = 262144 -- unless a call is larger
local SMALLEST_BATCH = assert(tonumber(host.text("runtime/kernel/dispatch.h")
  :match("SMALLEST_BATCH = (%d+)")))

local function refuse_output(output)
  error({ status = 1, message = "the runner (set by --runner) must run the program that follows it "
    .. "and pass on its output, but it printed"
    .. (output == "" and " nothing" or ":\n" .. output:sub(1, 2000)) })
end

local function probe()
  tools.progress("the target", "compiling")
  local headers = list.map({ "platform.h", "cpu.h" }, function(name)
    return { name = name, text = host.text("runtime/kernel/" .. name) }
  end)
  local output = tools.run(tools.build(headers, template.render("tune_probe.c.in", {})))
  local runs = {}
  for path in (output:match("runs (scalar[%w ]*)") or refuse_output(output)):gmatch("%w+") do
    runs[path] = true
  end
  return runs
end

-- The sample of each domain that it suits.
local function read_samples(spec, options)
  local most, by_variables, samples = math.max(SAMPLE_INPUTS, options.size), {}, {}
  local problem
  for _, evaluator in ipairs(spec.evaluators) do
    local variables = evaluator.domain == "function" and #evaluator.box or 0
    by_variables[variables] = by_variables[variables] or { tools.read_sample(variables, most) }
    local sample, unread = table.unpack(by_variables[variables], 1, 2)
    if sample and sample.domain == evaluator.domain then
      samples[variant.label(evaluator)] = sample
    end
    problem = problem or unread or sample.domain ~= evaluator.domain and {
      message = ("%s holds %s tensors, but the spec has no %s evaluator; give a sample for the %s")
        :format(options.sample, sample.domain, sample.domain, evaluator.domain),
    } or nil
  end
  if not next(samples) then
    error(problem)
  end
  for _, evaluator in ipairs(spec.evaluators) do
    local label = variant.label(evaluator)
    local sample = samples[label]
    tools.say(not sample and label .. ": the sample is not for it, so it gets random inputs"
      or ("%s: %s%d inputs of the sample%s"):format(label, sample.count == most and "the first "
        or "", sample.count, sample.skipped == 0 and ""
        or (", leaving out %d that cannot be read"):format(sample.skipped)))
  end
  return samples
end

--- Tries the sample, the compiler and the runner, so that a fault shows before the long work.
function bench.open(spec, options)
  local samples = options.sample and read_samples(spec, options) or {}
  return setmetatable({
    name = spec.name, options = options, samples = samples, runs = probe(), programs = {},
  }, bench)
end

--- The instruction set whose code serves the timed calls.
function bench:path(evaluator)
  local batches = self.options.size >= SMALLEST_BATCH
  for _, path in ipairs(batches and { "avx512", "avx2", "neon" } or { "avx2", "avx512", "neon" }) do
    if self.runs[path] and list.find(evaluator.isa, path) then
      return path
    end
  end
  return "scalar"
end

--- Whether the timed calls are sorted by block, so that `unroll` and `chunk` matter.
function bench:sorts(evaluator, index)
  return evaluator.fits[index].result.method == "sorted" and self:path(evaluator) ~= "scalar"
    and self.options.size >= SMALLEST_BATCH
end

local function timer_source(self, narrow)
  local box = narrow.domain == "function" and narrow.box or { { "0", "1" } }
  return template.render("tune_timer.c.in", {
    name = self.name, evaluator = narrow, f = narrow.functions[1], layout = self.options.layout,
    signature = require("emit.signature"),
    box = list.map(box, function(ends)
      return { rational.to_float(ends[1]), rational.to_float(ends[2]) }
    end),
  })
end

--- The timer of one fit. Variants with the same code on the timed path get the same one.
function bench:program(evaluator, index)
  local fit, path = evaluator.fits[index], self:path(evaluator)
  local narrow = variant.narrow(evaluator, fit)
  narrow.isa = path == "scalar" and narrow.isa or { path }
  plan.make(self.name, narrow)
  -- The error only goes into a comment, which must not tell equal code apart.
  narrow.functions[1].measured = { error = 0, unit = "", worst_input = { "0" } }
  local sources = files.render({ name = self.name, evaluators = { narrow } })
  table.remove(sources) -- the manifest
  local code = table.concat(list.map(sources, function(file)
    return (path == "scalar" or not file.name:find("_scalar%.c$")) and file.text or nil
  end))
  local label = variant.label(evaluator)
  if not self.programs[code] then
    tools.progress(label, "compiling")
    self.programs[code] = {
      path = tools.build(sources, timer_source(self, narrow)), label = label,
      sample = self.samples[label], name = narrow.functions[1][self.options.layout],
    }
  end
  return self.programs[code]
end

--- One run, in nanoseconds an input.
function bench:time(program)
  local sample = program.sample or { count = 0 }
  tools.progress(program.label, "timing")
  local output = tools.run(program.path, sample.path, self.options.size, sample.count)
  local time, refused = output:match("time (%S+) refused (%S+)")
  time, refused = tonumber(time or ""), tonumber(refused or "")
  if not (time and refused and time > 0 and time < math.huge) then
    refuse_output(output)
  elseif program.sample and refused == 1 then
    error({ message = ("%s: %s refuses every input of the sample; give inputs from its domain")
      :format(self.options.sample, program.name) })
  end
  return time
end

return bench
