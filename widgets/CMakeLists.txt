file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(sough_widgets STATIC ${sources})
sough_source_target(sough_widgets <QMouseEvent> <QPainter> <QWidget>)
set_target_properties(sough_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(sough_widgets PUBLIC sough_core Qt6::Widgets PRIVATE Qt6::Svg)

set(resource_folder ${PROJECT_SOURCE_DIR}/resources)
file(GLOB resources CONFIGURE_DEPENDS ${resource_folder}/icons/*.svg ${resource_folder}/theme.qss
     ${resource_folder}/credits.txt)
qt_add_resources(sough_widgets theme PREFIX / BASE ${resource_folder} FILES ${resources})
