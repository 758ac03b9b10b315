-- The floating types that code can be generated for.

---@class RealType
---@field name string
---@field suffix string of function and file names
---@field literal string the suffix of a constant
---@field bits integer the value of REAL_BITS
---@field bytes integer
---@field digits integer significand bits
---@field max_exponent integer
---@field tolerance number the default
---@field least number the smallest tolerance that a closure may ask for
---@field largest number bounds the ends of a user's domain

local types = {
  names = { "double", "float", "long double" },
  float = {
    suffix = "f32", literal = "f", bits = 32, bytes = 4, digits = 24, max_exponent = 128,
    tolerance = 5e-7, least = 3.5e-7, largest = 0x1.fffffep127,
  },
  double = {
    suffix = "f64", literal = "", bits = 64, bytes = 8, digits = 53, max_exponent = 1024,
    tolerance = 1e-15, least = 6.5e-16, largest = 0x1.fffffffffffffp1023,
  },
  ["long double"] = {
    suffix = "ld", literal = "l", bits = 80, bytes = 16, digits = 64, max_exponent = 16384,
    tolerance = 1e-18, least = 3.5e-19, largest = 0x1.fffffffffffffp1023,
  },
}

for _, name in ipairs(types.names) do
  types[name].name = name
end

---@param name string
---@return RealType
function types.describe(name)
  return types[name]
end

return types
