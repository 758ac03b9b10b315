--set type=long double
--set fits.q.block_cost=2^-1
--set partition=0,1/3,1
--set isa={"neon"}
return { name = "a", domain = "uniaxial", { type = "float" }, {} }
