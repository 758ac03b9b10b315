# The Fortran example, with an installed genspec or the checkout in GENSPEC_FOLDER.

cmake_minimum_required(VERSION 3.21)
project(closure LANGUAGES Fortran)

if(GENSPEC_FOLDER)
  add_subdirectory("${GENSPEC_FOLDER}" genspec)
else()
  find_package(genspec 0.1 REQUIRED)
endif()

add_executable(closure closure.f90)
target_link_libraries(closure PRIVATE genspec::bingham_fortran)
