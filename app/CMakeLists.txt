find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB command_sources CONFIGURE_DEPENDS commands/*.cpp)
add_library(sough_commands STATIC ${command_sources})
sough_source_target(sough_commands)
target_compile_definitions(sough_commands PRIVATE SOUGH_VERSION="${PROJECT_VERSION}")
target_link_libraries(sough_commands PUBLIC sough_audio PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)

add_subdirectory(window)

add_executable(sough main.cpp)
sough_source_target(sough)
target_link_libraries(sough PRIVATE sough_commands sough_window)
