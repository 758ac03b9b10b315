cmake_minimum_required(VERSION 3.21)
project(genspec VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Generator of unrolled SIMD closures, and the Bingham library that it makes")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_C_FLAGS_RELEASE "-O2" CACHE STRING "Flags of a release build" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
option(GENSPEC_WERROR "Treat warnings as errors" OFF)
set(GENSPEC_WARNINGS -Wall -Wextra $<$<BOOL:${GENSPEC_WERROR}>:-Werror>)

file(GLOB bingham_sources CONFIGURE_DEPENDS out/*.c)
add_library(bingham STATIC ${bingham_sources})
set_target_properties(bingham PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(bingham PUBLIC out)
target_link_libraries(bingham PUBLIC m)
target_compile_options(bingham PRIVATE ${GENSPEC_WARNINGS})

add_subdirectory(runtime/command)
add_subdirectory(genspec)
enable_testing()
add_subdirectory(tests)
