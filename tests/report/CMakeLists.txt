add_script(command)
add_script(page)
