add_suite(source genspec_spec)
add_suite(sandbox genspec_spec)
add_suite(schema genspec_spec)
add_suite(corpus genspec_spec)
target_sources(test_spec_corpus PRIVATE fuzz_spec.c)

# Built only on request, with Clang; fuzz_spec.c gives the commands.
if(CMAKE_C_COMPILER_ID STREQUAL "Clang")
  add_executable(fuzz_spec EXCLUDE_FROM_ALL fuzz_spec.c)
  target_link_libraries(fuzz_spec PRIVATE genspec_spec)
  target_link_options(fuzz_spec PRIVATE -fsanitize=fuzzer)
endif()
