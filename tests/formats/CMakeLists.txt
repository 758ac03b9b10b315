add_script(saved)
