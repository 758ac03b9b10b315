-- Stands in for the default library where a test must compile it many times.
return {
  name = "bingham",
  outputs = "q",
  unroll = 1,
  { domain = "sphere", tolerance = 1e-5, method = "sorted", shapes = 1, isa = { "avx2", "neon" } },
  { domain = "circle", isa = { "avx512", "neon" } },
}
