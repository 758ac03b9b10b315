add_script(closures)
add_script(plot)
