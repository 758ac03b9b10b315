return { name = "r", domain = { { 0, 4 }, { "1/2", 3 } }, f = function(x) return x, x end,
  tolerance = { 1e-9, "1e-3" }, relative = { true, false }, degree = { y1 = { 2, 3 }, y2 = 4 },
  partition = { { x = { 0, 1 }, y = { 0.5, 3 }, degree = 5 }, { { 1, 4 }, { 0.5, 2 } },
                { bounds = { { 1, 4 }, { 2, 3 } } } } }
