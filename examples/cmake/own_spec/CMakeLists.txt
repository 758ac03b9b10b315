# A library generated at build time from flow.lua.

cmake_minimum_required(VERSION 3.21)
project(planar LANGUAGES C)

if(GENSPEC_FOLDER)
  add_subdirectory("${GENSPEC_FOLDER}" genspec EXCLUDE_FROM_ALL)
else()
  find_package(genspec 0.1 REQUIRED)
endif()

genspec_add_library(flow SPEC flow.lua)

add_executable(planar planar.c)
target_link_libraries(planar PRIVATE flow)
