include(GNUInstallDirs)
set(share ${CMAKE_INSTALL_DATADIR})
set(documents ${share}/doc/sough)
set(CPACK_PACKAGE_CONTACT "The Sough developers <sough@example.org>" CACHE STRING "The package's maintainer")

file(READ ${PROJECT_SOURCE_DIR}/resources/credits.txt credits)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/credits.txt)
configure_file(copyright.in copyright @ONLY)
# Debian asks for a changelog. The history is in git.
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/changelog "sough (${PROJECT_VERSION}) unstable; urgency=medium\n\n"
  "  * Version ${PROJECT_VERSION}.\n\n -- ${CPACK_PACKAGE_CONTACT}  ${now}\n")

# The man page and the completion are written from the commands' own description.
add_executable(sough_describe Describe.cpp Completion.cpp ManPage.cpp)
sough_strict_warnings(sough_describe)
target_compile_options(sough_describe PRIVATE -O0)
target_include_directories(sough_describe PRIVATE ${PROJECT_SOURCE_DIR})
set_target_properties(sough_describe PROPERTIES UNITY_BUILD ON RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(sough_describe PRIVATE SOUGH_VERSION="${PROJECT_VERSION}")
target_link_libraries(sough_describe PRIVATE sough_commands)
add_custom_command(OUTPUT sough.1 sough.1.gz completion.bash changelog.gz
  COMMAND sough_describe sough.1 completion.bash
  COMMAND gzip -9nkf sough.1 changelog
  DEPENDS sough_describe VERBATIM)
add_custom_target(sough_documents ALL DEPENDS sough.1.gz completion.bash changelog.gz)

install(TARGETS sough)
install(FILES org.sough.Sough.desktop DESTINATION ${share}/applications)
install(FILES org.sough.Sough.metainfo.xml DESTINATION ${share}/metainfo)
install(FILES sough.xml DESTINATION ${share}/mime/packages)
install(FILES ${PROJECT_SOURCE_DIR}/resources/icons/sough.svg DESTINATION ${share}/icons/hicolor/scalable/apps)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/completion.bash
        DESTINATION ${share}/bash-completion/completions RENAME sough)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/sough.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${CMAKE_CURRENT_BINARY_DIR}/copyright
              ${CMAKE_CURRENT_BINARY_DIR}/changelog.gz DESTINATION ${documents})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${documents})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME sough)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/package)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "studio for noisy environmental sound")
set(CPACK_PACKAGE_DESCRIPTION "Sough analyses, draws and transforms sounds such as wind, surf, fire and rain,
places them as wide sources round a listener, plays them live, and exports
them in stereo, surround, binaural or Ambisonics.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION sound)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Qt loads the plug-in for SVG icons at run time, where dpkg-shlibdeps cannot see it. Later it got its own package.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-svg-plugins | libqt6svg6 (<< 6.7)")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ffmpeg, qt6-wayland")
include(CPack)
