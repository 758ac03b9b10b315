# CPack: one .deb of all that is installed, with dependencies read from the binaries.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "genspec maintainers")
set(CPACK_PACKAGE_VENDOR "genspec maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git/" "^${PROJECT_SOURCE_DIR}/(build[^/]*|dist)/")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "The programs genspec and bingham, and the Bingham closure library with its
C header, Fortran module source, and files for CMake and pkg-config.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# For `genspec verify` and `genspec tune`.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gcc | c-compiler, libc6-dev | libc-dev")
# Also adds the scripts that run ldconfig.
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
