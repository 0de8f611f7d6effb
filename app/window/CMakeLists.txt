file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(sough_window STATIC ${sources})
sough_source_target(sough_window)
target_link_libraries(sough_window PUBLIC sough_audio Qt6::Widgets)
