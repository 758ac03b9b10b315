add_script(closures)
