find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(hwy CONFIG REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(sough_test_support STATIC ${support_sources})
target_link_libraries(sough_test_support PUBLIC sough_core Qt6::Test hwy::hwy ${CMAKE_DL_LIBS})
target_compile_definitions(sough_test_support PRIVATE
  SOUGH_PROGRAM="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/sough" SOUGH_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")

sough_precompile(sough_test_support <QJsonObject> <QProcess> <QTemporaryDir> <QTest>)

# The tests that each sanitizer runs.
set(tests_under_ ".")
set(tests_under_address "^(core|audio)/|RandomEdit")
set(tests_under_thread "^audio/|RandomEdit")
set(tests_under_realtime "Callback")
set(tests_under_fuzzer "^$")
add_custom_target(sough_tests)

# Each file NAMETest.cpp is one program, and links the part of the product that its folder mirrors.
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *Test.cpp)
list(FILTER test_sources INCLUDE REGEX "${tests_under_${SOUGH_SANITIZE}}")
foreach(source IN LISTS test_sources)
  cmake_path(GET source STEM name)
  cmake_path(GET source PARENT_PATH folder)
  add_executable(${name} ${source})
  set_target_properties(${name} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${name} PRIVATE sough_test_support)
  target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  add_dependencies(sough_tests ${name})
  if(folder MATCHES "^(widgets|app/window)")
    target_link_libraries(${name} PRIVATE sough_window)
    # <QTest> declares more beside the widgets, so these share the first one's headers.
    if(NOT first_window_test)
      set(first_window_test ${name})
      sough_precompile(${name} <QApplication> <QJsonObject> <QMainWindow> <QProcess> <QSignalSpy> <QTest>)
    endif()
    set(header_owner ${first_window_test})
  else()
    target_link_libraries(${name} PRIVATE $<$<STREQUAL:${folder},audio>:sough_audio>)
    set(header_owner sough_test_support)
  endif()
  if(SOUGH_PRECOMPILE AND NOT name STREQUAL header_owner)
    target_precompile_headers(${name} REUSE_FROM ${header_owner})
  endif()
  add_test(NAME ${folder}/${name} COMMAND ${name})
  # Qt Test's stack dump can hang on a damaged heap.
  set_tests_properties(${folder}/${name} PROPERTIES TIMEOUT 900
                       ENVIRONMENT "QT_QPA_PLATFORM=offscreen;QTEST_DISABLE_STACK_DUMP=1;QTEST_FUNCTION_TIMEOUT=900000")
  # These play in real time, and other work would make gaps.
  if(name MATCHES "^Live")
    set_tests_properties(${folder}/${name} PROPERTIES RUN_SERIAL ON)
  endif()
  # The longest start first, so that no core waits at the end.
  if(name MATCHES "^(Commands|TextureRender|TextureSynthesis|Kernels)Test")
    set_tests_properties(${folder}/${name} PROPERTIES COST 1000)
  endif()
endforeach()

if(SOUGH_SANITIZE STREQUAL fuzzer)
  add_executable(sough_fuzzer fuzz/Fuzzer.cpp)
  target_link_options(sough_fuzzer PRIVATE -fsanitize=fuzzer)
else()
  # Compiled only, so that it stays in step.
  add_library(sough_fuzzer OBJECT fuzz/Fuzzer.cpp)
endif()
target_link_libraries(sough_fuzzer PRIVATE sough_test_support)

add_executable(sough_screenshot app/window/Screenshot.cpp)
target_link_libraries(sough_screenshot PRIVATE sough_test_support sough_window)
target_compile_options(sough_screenshot PRIVATE $<$<CONFIG:Release>:-O1>)
add_dependencies(sough_screenshot sough)

if(SOUGH_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
