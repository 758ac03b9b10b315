add_suite(fit genspec_fit)
