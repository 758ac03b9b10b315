add_suite(reference genspec_exact)
