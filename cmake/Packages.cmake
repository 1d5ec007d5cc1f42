# What `cpack` makes: a .deb and a tarball of all that is installed.

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_VENDOR "The Boxwood authors")
set(CPACK_PACKAGE_CONTACT ${CPACK_PACKAGE_VENDOR})
set(CPACK_PACKAGE_DESCRIPTION
  "Boxwood finds every solution of a system of nonlinear equations and\ninequalities. It is a C++20 library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_SOURCE_IGNORE_FILES /\\.git/ ^${PROJECT_SOURCE_DIR}/build)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
  "libboost-dev (>= ${boost_version}), libeigen3-dev (>= ${eigen_version})")

if(BOXWOOD_BUILD_COMMAND OR BOXWOOD_BUILD_COMPILED)
  set(CPACK_SYSTEM_NAME ${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ${BOXWOOD_BUILD_COMMAND})
  if(BOXWOOD_NATIVE OR CMAKE_CXX_FLAGS MATCHES "=native")
    set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/RefuseNative.cmake)
  endif()
else()
  set(CPACK_SYSTEM_NAME headers)
  set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE all)
endif()

include(CPack)
