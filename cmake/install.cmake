# What `cmake --install` and `cpack` deliver.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The program writes its own manual page and completion script, from its table of options.
add_custom_command(TARGET lexcore_program POST_BUILD
                   COMMAND lexcore_program --manual > lexcore.1
                   COMMAND lexcore_program --completion > lexcore.bash)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/lexcore)
install(TARGETS lexcore_program)
install(TARGETS lexcore EXPORT lexcore INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT lexcore NAMESPACE lexcore:: FILE lexcoreConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(lexcoreConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/lexcoreConfigVersion.cmake DESTINATION ${package_dir})
install(DIRECTORY include/lexcore TYPE INCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/lexcore.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/lexcore.bash RENAME lexcore
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The lexcore developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
