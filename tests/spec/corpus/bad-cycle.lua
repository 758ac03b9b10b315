local t = { name = "a" }
t[1] = { t }
return t
