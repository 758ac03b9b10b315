# The routes by which other projects take the library. Each script works in a scratch folder.

add_suite(conversions bingham)
add_script(fortran)
add_script(add_library)
add_script(install)
add_script(deb)
# Both write install_manifest.txt in the build folder.
set_tests_properties(embed.install embed.deb PROPERTIES RESOURCE_LOCK install_manifest)

set(small "${CMAKE_CURRENT_BINARY_DIR}/small")
add_test(NAME embed.small
         COMMAND genspec generate "${CMAKE_CURRENT_SOURCE_DIR}/small.lua" -o "${small}")
add_script(sources "${small}")
add_script(subproject "${small}")
set_tests_properties(embed.small PROPERTIES FIXTURES_SETUP small_library)
set_tests_properties(embed.sources embed.subproject PROPERTIES FIXTURES_REQUIRED small_library)
