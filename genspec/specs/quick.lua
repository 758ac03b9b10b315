-- A small library that generates in seconds; ./run uses it.
return {
  name = "quick",
  { domain = "circle", type = "double" },
  { domain = "sphere", type = "float" },
  { domain = "sphere", type = "double", tolerance = 1e-10 },
}
