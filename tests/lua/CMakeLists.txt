add_suite(modules genspec_support)
