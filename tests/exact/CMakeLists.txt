add_suite(reference genspec_exact)
add_suite(closure genspec_exact)
add_suite(fitted genspec_exact)
add_script(command)
