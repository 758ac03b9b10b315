-- Two closures, in µ² and in (e2, e3).
return {
  name = "flow", isa = { "avx2", "neon" }, chunk = 256, unroll = 1, slack = 0.01,
  { domain = "sphere", tolerance = 1e-10, outputs = { "q", "entropy" }, kernels = "shared",
    fits = { potential = { degree = { rows = { 3, 2 } }, shapes = 2 } } },
  { domain = "circle", type = { "float", "double" }, form = "eigen", method = "lookup",
    partition = { 0, "0.5", "0x1.8p-1", 5/6, 1 }, degree = { 4, 5, "auto", { eta = 6 } } },
}
