# The Doi model, run with the default library. OpenMP and MPI are used where they are found.

find_package(OpenMP COMPONENTS C)
find_package(MPI COMPONENTS C)

add_library(doi STATIC model.c options.c steppers.c)
target_include_directories(doi PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_features(doi PUBLIC c_std_11)
# A refusal is told by NaN. Without contraction a loop's vector body and its tail round alike.
target_compile_options(doi PUBLIC -fno-fast-math -ffp-contract=off ${GENSPEC_WARNINGS})
target_link_libraries(doi PUBLIC bingham)

add_executable(doi_homogeneous homogeneous.c)
target_link_libraries(doi_homogeneous PRIVATE doi)

add_executable(doi_transition transition.c)
target_link_libraries(doi_transition PRIVATE doi)

add_library(doi_grid OBJECT field.c)
target_link_libraries(doi_grid PUBLIC doi)
if(OpenMP_C_FOUND)
  target_link_libraries(doi_grid PUBLIC OpenMP::OpenMP_C)
  set_target_properties(doi_grid PROPERTIES HAS_THREADS ON)
else()
  target_compile_options(doi_grid PRIVATE -Wno-unknown-pragmas)
endif()

add_executable(doi_field ranks_single.c)
target_link_libraries(doi_field PRIVATE doi_grid)

if(MPI_C_FOUND)
  add_executable(doi_field_mpi ranks_mpi.c)
  target_link_libraries(doi_field_mpi PRIVATE doi_grid MPI::MPI_C)
endif()
