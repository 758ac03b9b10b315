# The default library, by any of three routes; a real project keeps one.

cmake_minimum_required(VERSION 3.21)
project(closure LANGUAGES CXX)

if(GENSPEC_FOLDER)
  add_subdirectory("${GENSPEC_FOLDER}" genspec)
elseif(GENSPEC_URL)
  include(FetchContent)
  FetchContent_Declare(genspec GIT_REPOSITORY "${GENSPEC_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(genspec)
else()
  find_package(genspec 0.1 REQUIRED)
endif()

add_executable(closure closure.cpp)
target_link_libraries(closure PRIVATE genspec::bingham)
