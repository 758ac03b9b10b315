-- Checks of the Lua modules that the end-to-end tests would not pin down.
local constants = require("emit.constants")
local json = require("json")
local list = require("list")
local locator = require("locator")
local trace = require("trace")
local types = require("types")

local checks = {}

function checks.json_reads_back_exactly()
  local text = 'a "quoted"\\ line\n\t\1 é'
  local back = json.decode(json.encode({ text = text, numbers = { 0.1, 1e-300, 3, 2 ^ -53 } }))
  assert(back.text == text and back.numbers[1] == 0.1 and back.numbers[4] == 2 ^ -53)
  assert(math.type(back.numbers[3]) == "integer")
end

function checks.json_names_the_bad_line()
  local deep = "\n" .. ("["):rep(99)
  for _, bad in ipairs({ '{\n"a": [1,,2]}', '{\n"a" 1}', '[\n"open', "[1]\nx", deep }) do
    local value, line = json.decode(bad)
    assert(value == nil and line and line <= 2, bad)
  end
end

function checks.limits_are_those_of_float_h()
  assert(constants.exact("REAL_MAX", types.double) == "0x1.fffffffffffffp+1023")
  assert(constants.exact("REAL_MAX", types.float) == "0x1.fffffep+127")
  assert(constants.exact("(REAL_MIN * 0x1p+2)", types["long double"]) == "0x1p-16380")
  assert(constants.exact("REAL_EPSILON", types.float) == "0x1p-23")
  assert(constants.literal("0x1p-9000", types["long double"]) == "0x1p-9000l")
end

-- A compiler would be free to fuse such a pair, and the paths' bits could then differ.
function checks.no_closure_adds_a_plain_product()
  for _, domain in ipairs({ "circle", "uniaxial", "sphere" }) do
    for _, form in pairs(require("closures." .. domain)) do
      for name, definition in pairs(form) do
        local nodes = trace.start()
        local function inputs(prefix, count)
          local values = {}
          for c = 1, count do
            values[c] = trace.input(prefix .. c)
          end
          return values
        end
        local setting = { real = types.double, slack = 1e-3, ln2 = "0.69" }
        function setting.evaluate(...)
          for _, variable in ipairs({ ... }) do
            assert(variable.op == "min", "a kernel subtracts from its variable")
          end
          return table.unpack(inputs("g", 9))
        end
        local width = definition.inputs[1][2]
        definition.formula(setting, inputs("m", width), inputs("t", width))
        for _, node in ipairs(nodes) do
          local is_sum = node.op == "add" or node.op == "sub"
          assert(not is_sum or node.args[1].op ~= "mul" and node.args[2].op ~= "mul", name)
        end
      end
    end
  end
end

function checks.locator_uses_a_grid_only_for_dyadic_breaks()
  local function blocks(...)
    local breaks = { ... }
    return list.map(breaks, function(lo, i)
      local hi = breaks[i + 1]
      return hi and { bounds = { { tostring(lo), tostring(hi) } }, unit = { { lo, hi } } }
    end)
  end
  local dyadic, other = locator.build(blocks(0, 0.75, 1)), locator.build(blocks(0, 0.1, 0.7, 1))
  assert(dyadic.axes[1].grid and table.concat(dyadic.cells) == "0001")
  assert(not other.axes[1].grid and table.concat(other.cells) == "012")
end

return checks
