add_script(install)
add_script(wheel)
add_script(git)
# They share compiled objects and may have to make one environment, so they take turns.
set_tests_properties(python.install python.wheel python.git PROPERTIES RESOURCE_LOCK python)

# pip builds the extension; this only holds its sources to the project's warnings and linter.
find_package(Python3 3.11 QUIET COMPONENTS Interpreter Development.Module)
if(Python3_FOUND)
  file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/runtime/python/native/*.c")
  add_library(python_extension OBJECT ${sources})
  target_include_directories(python_extension PRIVATE "${PROJECT_SOURCE_DIR}/out")
  target_include_directories(python_extension SYSTEM PRIVATE ${Python3_INCLUDE_DIRS})
  target_compile_definitions(python_extension PRIVATE Py_LIMITED_API=0x030B0000)
  target_compile_options(python_extension PRIVATE ${GENSPEC_WARNINGS})
endif()
