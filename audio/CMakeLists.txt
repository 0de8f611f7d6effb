pkg_check_modules(AudioLibraries REQUIRED IMPORTED_TARGET rtaudio libpulse)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(sough_audio STATIC ${sources})
sough_source_target(sough_audio)
target_link_libraries(sough_audio PUBLIC sough_core PRIVATE PkgConfig::AudioLibraries ${CMAKE_DL_LIBS})
