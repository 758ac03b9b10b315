add_script(piecewise)
add_script(global)
