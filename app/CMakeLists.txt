find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_compile_definitions(SOUGH_VERSION="${PROJECT_VERSION}")

# Neither holds a loop that matters, and both compile much faster with less optimisation.
sough_library(sough_commands app/commands OPTIMISE 1 USES sough_audio PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
# CLI11 takes longer to compile than all the rest, and its one file does not change with the commands.
set_source_files_properties(commands/CommandLine.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
sough_library(sough_window app/window QT OPTIMISE 1 USES sough_audio sough_widgets)
sough_precompile(widgets sough_window)

add_executable(sough main.cpp)
sough_strict_warnings(sough)
target_link_libraries(sough PRIVATE sough_commands sough_window)
