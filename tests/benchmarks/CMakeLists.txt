find_package(benchmark REQUIRED)
pkg_check_modules(BenchmarkLibraries REQUIRED IMPORTED_TARGET openal)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(sough_benchmarks ${sources})
sough_compile_by_folder(sough_benchmarks)
target_compile_options(sough_benchmarks PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(sough_benchmarks PRIVATE
  sough_test_support sough_window benchmark::benchmark_main PkgConfig::BenchmarkLibraries)
