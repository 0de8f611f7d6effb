pkg_check_modules(AudioLibraries REQUIRED IMPORTED_TARGET rtaudio libpulse jack)

sough_library(sough_audio audio OPTIMISE 2 USES sough_core PRIVATE PkgConfig::AudioLibraries ${CMAKE_DL_LIBS})
