local cuts, spec = {}, setmetatable({ domain = "sphere" }, {})
for i = 0, 3 do cuts[#cuts + 1] = ("%d/9"):format(i) end
for key, value in pairs({ name = ("a"):rep(2), partition = { x = cuts, y = cuts } }) do
  spec[key] = next(cuts) and value
end
return spec
