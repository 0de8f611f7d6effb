pkg_check_modules(CoreLibraries REQUIRED IMPORTED_TARGET fftw3f sndfile soxr libebur128 libmysofa zlib)
find_package(hwy CONFIG REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(sough_core STATIC ${sources})
sough_source_target(sough_core)
target_compile_options(sough_core PRIVATE -fno-math-errno)
target_link_libraries(sough_core
  PUBLIC Threads::Threads
  PRIVATE PkgConfig::CoreLibraries hwy::hwy nlohmann_json::nlohmann_json Eigen3::Eigen)

find_file(SOUGH_DEFAULT_SOFA default.sofa PATHS ${CMAKE_SYSTEM_PREFIX_PATH} PATH_SUFFIXES share/libmysofa REQUIRED
          DOC "The default HRTFs, which come with libmysofa")
set_source_files_properties(io/SofaFile.cpp PROPERTIES COMPILE_DEFINITIONS SOUGH_DEFAULT_SOFA="${SOUGH_DEFAULT_SOFA}")
