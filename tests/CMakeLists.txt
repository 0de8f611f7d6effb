find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(hwy CONFIG REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(sough_test_support STATIC ${support_sources})
sough_compile_by_folder(sough_test_support)
target_include_directories(sough_test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(sough_test_support PUBLIC sough_core Qt6::Test hwy::hwy ${CMAKE_DL_LIBS})
target_compile_options(sough_test_support PRIVATE $<IF:$<CONFIG:Release>,-O2,-O1>)
target_compile_definitions(sough_test_support PRIVATE
  SOUGH_PROGRAM="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/sough" SOUGH_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}"
  SOUGH_JACK_TOOL="${CMAKE_CURRENT_BINARY_DIR}/jack_tool")

pkg_check_modules(Jack REQUIRED IMPORTED_TARGET jack)
add_executable(jack_tool support/jack/JackTool.cpp)
set_target_properties(jack_tool PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(jack_tool PRIVATE PkgConfig::Jack)
target_compile_options(jack_tool PRIVATE -O0)

add_custom_target(sough_tests)
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *Test.cpp)
if(SOUGH_SANITIZE STREQUAL thread)
  list(FILTER test_sources INCLUDE REGEX "^audio/|RandomEdit")
elseif(SOUGH_SANITIZE STREQUAL fuzzer)
  set(test_sources "")
endif()

# One program holds the classes of all the files NAMETest.cpp that match `pattern`. CTest runs each in a process of
# its own, as PREFIX/FOLDER/NAMETest.
function(sough_test_program program pattern prefix)
  list(FILTER test_sources INCLUDE REGEX ${pattern})
  if(NOT test_sources)
    return()
  endif()
  add_executable(${program} Main.cpp StandIns.cpp ${test_sources})
  sough_compile_by_folder(${program})
  set_target_properties(${program} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${program} PRIVATE sough_test_support ${ARGN})
  # The measuring is done in the support library.
  target_compile_options(${program} PRIVATE -O0)
  add_dependencies(sough_tests ${program})
  foreach(source IN LISTS test_sources)
    cmake_path(GET source STEM class)
    cmake_path(REMOVE_EXTENSION source OUTPUT_VARIABLE name)
    set(name ${prefix}${name})
    add_test(NAME ${name} COMMAND ${program} ${class})
    # Qt Test's stack dump can hang on a damaged heap.
    set_tests_properties(${name} PROPERTIES TIMEOUT 900
      ENVIRONMENT "QT_QPA_PLATFORM=offscreen;QTEST_DISABLE_STACK_DUMP=1;QTEST_FUNCTION_TIMEOUT=900000")
    # These play in real time, and other work would make gaps.
    if(class MATCHES "^Live")
      set_tests_properties(${name} PROPERTIES RUN_SERIAL ON)
    endif()
    # The longest start first, so that no core waits at the end.
    if(class MATCHES "^(Commands|TextureRender|TextureSynthesis|Kernels)Test")
      set_tests_properties(${name} PROPERTIES COST 1000)
    endif()
  endforeach()
endfunction()

sough_test_program(core_tests "^core/" "")
sough_test_program(command_tests "^app/commands/" "" sough_commands)
sough_test_program(audio_tests "^audio/" "" sough_audio)
sough_test_program(window_tests "^(widgets|app/window)/" "" sough_window)
if(NOT SOUGH_SANITIZE MATCHES "thread|fuzzer")
  add_dependencies(sough_tests sough)
  add_dependencies(command_tests jack_tool)
  add_dependencies(window_tests jack_tool)
endif()

if(SOUGH_REALTIME_SANITIZER)
  sough_test_program(realtime_tests "^audio/Callback" realtime/ sough_audio
                     "$<LINK_LIBRARY:WHOLE_ARCHIVE,${SOUGH_REALTIME_SANITIZER}>")
  target_compile_definitions(realtime_tests PRIVATE SOUGH_REALTIME_SANITIZER)
  set_target_properties(realtime_tests PROPERTIES ENABLE_EXPORTS ON)
endif()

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
target_compile_options(sough_screenshot PRIVATE -O0)
add_dependencies(sough_screenshot sough)

sough_precompile(tests core_tests audio_tests command_tests realtime_tests)
sough_precompile(widgets window_tests sough_screenshot)

if(SOUGH_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
