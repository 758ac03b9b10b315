-- The floating-point types. `least` is the smallest tolerance that a closure may ask for, and
-- `largest` bounds the ends of a user's domain.
return {
  names = { "double", "float", "long double" },
  float = { bits = 24, tolerance = 5e-7, least = 3.5e-7, largest = 0x1.fffffep127 },
  double = { bits = 53, tolerance = 1e-15, least = 6.5e-16, largest = 0x1.fffffffffffffp1023 },
  ["long double"] = { bits = 64, tolerance = 1e-18, least = 3.5e-19,
                      largest = 0x1.fffffffffffffp1023 },
}
