include(CMakePackageConfigHelpers)

set(data ${CMAKE_INSTALL_DATADIR}/lvdsim)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/lvdsim)
set(rtl ${data}/rtl)
# As find_package() sets it, for a project that uses FetchContent.
set(lvdsim_RTL_DIR ${PROJECT_SOURCE_DIR}/rtl CACHE INTERNAL "")

install(TARGETS lvdsim lvdsim_shared EXPORT lvdsim-targets)
install(DIRECTORY models/api/include/lvdsim models/tlm/include/lvdsim TYPE INCLUDE)
install(DIRECTORY rtl examples vectors/panels vectors/edid vectors/plans DESTINATION ${data})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES scripts/completion.bash RENAME lvdsim
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

install(EXPORT lvdsim-targets NAMESPACE lvdsim:: DESTINATION ${package})
configure_package_config_file(cmake/lvdsim-config.cmake.in lvdsim-config.cmake
                              INSTALL_DESTINATION ${package} PATH_VARS rtl)
# Every release keeps what the earlier ones made public.
write_basic_package_version_file(lvdsim-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/lvdsim-config.cmake ${PROJECT_BINARY_DIR}/lvdsim-config-version.cmake
        DESTINATION ${package})

add_custom_command(
  OUTPUT lvdsim.1.gz
  COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:lvdsim> -DVERSION=${PROJECT_VERSION}
          -P ${PROJECT_SOURCE_DIR}/cmake/manual.cmake
  DEPENDS lvdsim cmake/manual.cmake
  VERBATIM)
add_custom_target(lvdsim_manual ALL DEPENDS lvdsim.1.gz)
install(FILES ${PROJECT_BINARY_DIR}/lvdsim.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The lvdsim project")
  set(CPACK_PACKAGE_DESCRIPTION
      "Runs RTL or a waveform against a panel's datasheet, and gives the picture,\nevery limit with its margin, and the cause of whatever is wrong.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  # A user's RTL is compiled at run time.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "verilator (>= 5), g++")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ghdl, gtkwave, bash-completion, libsystemc-dev, libgmock-dev")
  include(CPack)
endif()
