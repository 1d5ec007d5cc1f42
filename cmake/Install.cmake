# What `cmake --install` installs. No installed file names the prefix, so the tree can be moved.
# The headers are the same for every processor, which is why the packages go under share/.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_DATADIR}/cmake/boxwood)
set(pkgconfig_folder ${CMAKE_INSTALL_DATADIR}/pkgconfig)

configure_file(cmake/boxwood-config.cmake.in package/boxwood-config.cmake @ONLY)
# A program written for one release builds with every later one.
write_basic_package_version_file(package/boxwood-config-version.cmake
  COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)

file(RELATIVE_PATH pkgconfig_to_headers
  ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/boxwood.pc.in package/boxwood.pc @ONLY)

install(DIRECTORY include/boxwood TYPE INCLUDE FILES_MATCHING PATTERN *.hpp)
install(TARGETS boxwood EXPORT boxwood-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT boxwood-targets NAMESPACE boxwood:: DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/package/boxwood-config.cmake
  ${PROJECT_BINARY_DIR}/package/boxwood-config-version.cmake cmake/Quiet.cmake
  DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/package/boxwood.pc DESTINATION ${pkgconfig_folder})
install(FILES LICENSE README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/boxwood)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/boxwood)

if(BOXWOOD_BUILD_COMPILED)
  file(RELATIVE_PATH pkgconfig_to_libraries
    ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR})
  configure_file(cmake/boxwood-compiled.pc.in package/boxwood-compiled.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/package/boxwood-compiled.pc DESTINATION ${pkgconfig_folder})
  install(TARGETS boxwood_compiled boxwood_double EXPORT boxwood-targets)
endif()

if(BOXWOOD_BUILD_COMMAND)
  install(TARGETS boxwood_command)
  # The command holds code of CLI11, so it travels with that notice, where the system has it.
  install(FILES /usr/share/doc/libcli11-dev/copyright OPTIONAL
    DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/boxwood RENAME LICENSE.cli11)
endif()
if(TARGET boxwood_mpi)
  install(TARGETS boxwood_mpi)
endif()
