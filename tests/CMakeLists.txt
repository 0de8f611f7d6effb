find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(hwy CONFIG REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(sough_test_support STATIC ${support_sources})
target_link_libraries(sough_test_support PUBLIC sough_core Qt6::Test hwy::hwy ${CMAKE_DL_LIBS})
target_compile_definitions(sough_test_support PRIVATE
  SOUGH_PROGRAM="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/sough" SOUGH_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")

# Each file NAMETest.cpp is one program, and links the part of the product that its folder mirrors.
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *Test.cpp)
foreach(source IN LISTS test_sources)
  cmake_path(GET source STEM name)
  cmake_path(GET source PARENT_PATH folder)
  add_executable(${name} ${source})
  set_target_properties(${name} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${name} PRIVATE sough_test_support)
  target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  if(folder MATCHES "^(widgets|app/window)")
    target_link_libraries(${name} PRIVATE sough_window)
  elseif(folder MATCHES "^audio")
    target_link_libraries(${name} PRIVATE sough_audio)
  endif()
  add_test(NAME ${folder}/${name} COMMAND ${name})
  set_tests_properties(${folder}/${name} PROPERTIES ENVIRONMENT QT_QPA_PLATFORM=offscreen TIMEOUT 900)
  # These play in real time, and other work would make gaps.
  if(name MATCHES "^Live")
    set_tests_properties(${folder}/${name} PROPERTIES RUN_SERIAL ON)
  endif()
endforeach()

add_executable(sough_screenshot EXCLUDE_FROM_ALL app/window/Screenshot.cpp)
target_link_libraries(sough_screenshot PRIVATE sough_test_support sough_window)

if(SOUGH_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
