if(NOT TARGET doi)
  return()
endif()

add_suite(model doi)
add_script(programs)

get_target_property(has_threads doi_grid HAS_THREADS)
add_script(threads "$<BOOL:${has_threads}>")

if(TARGET doi_field_mpi AND MPIEXEC_EXECUTABLE)
  add_script(ranks "${MPIEXEC_EXECUTABLE}")
else()
  add_script(ranks)
endif()
# Ranks that disagree about when to stop wait for each other for ever.
set_tests_properties(doi.ranks PROPERTIES TIMEOUT 300)
