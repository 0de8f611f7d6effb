pkg_check_modules(Fftw REQUIRED IMPORTED_TARGET fftw3f)
pkg_check_modules(Soxr REQUIRED IMPORTED_TARGET soxr)
pkg_check_modules(FileLibraries REQUIRED IMPORTED_TARGET sndfile libebur128 libmysofa zlib)
find_package(hwy CONFIG REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)

add_compile_options(-fno-math-errno)
if(SOUGH_SANITIZE)
  # Unoptimised, the signal processing would take longer to test than it takes to compile.
  add_compile_options(-O1)
endif()
if(SOUGH_SANITIZE STREQUAL thread)
  # Its tests run the kernels for one instruction set only, and all sets touch the same memory.
  add_compile_definitions("HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_AVX3|HWY_AVX3_DL)")
endif()

sough_library(sough_base core/base OPTIMISE 2 USES Threads::Threads)
sough_library(sough_dsp core/dsp USES sough_base PRIVATE PkgConfig::Fftw hwy::hwy Eigen3::Eigen)
sough_library(sough_models core/models USES sough_dsp PRIVATE Eigen3::Eigen)
sough_library(sough_spatial core/spatial USES sough_dsp PRIVATE Eigen3::Eigen)
sough_library(sough_transform core/transform OPTIMISE 2 USES sough_models)
sough_library(sough_scene core/scene OPTIMISE 2 USES sough_spatial sough_transform)
sough_library(sough_render core/render USES sough_scene PRIVATE hwy::hwy)
sough_library(sough_edit core/edit OPTIMISE 2 USES sough_render PRIVATE PkgConfig::Soxr)
sough_library(sough_presets core/presets OPTIMISE 2 USES sough_scene)
sough_library(sough_io core/io OPTIMISE 2 USES sough_render sough_presets
              PRIVATE PkgConfig::FileLibraries PkgConfig::Soxr nlohmann_json::nlohmann_json)

if(SOUGH_SANITIZE MATCHES "address|thread")
  # These spend their time in the others, and optimising instrumented code is slow.
  foreach(library transform scene edit presets io)
    target_compile_options(sough_${library} PRIVATE -O0)
  endforeach()
  # Instrumented templates are too large to inline, and the linker keeps the first copy of each. So the optimised
  # objects go ahead of all others.
  foreach(library dsp models spatial render)
    target_link_options(sough_io INTERFACE $<TARGET_OBJECTS:sough_${library}>)
  endforeach()
endif()

get_directory_property(libraries BUILDSYSTEM_TARGETS)
sough_precompile(standard ${libraries})

add_library(sough_core INTERFACE)
target_link_libraries(sough_core INTERFACE sough_edit sough_io)

find_file(SOUGH_DEFAULT_SOFA default.sofa PATHS ${CMAKE_SYSTEM_PREFIX_PATH} PATH_SUFFIXES share/libmysofa REQUIRED
          DOC "The default HRTFs, which come with libmysofa")
target_compile_definitions(sough_io PRIVATE SOUGH_DEFAULT_SOFA="${SOUGH_DEFAULT_SOFA}")
