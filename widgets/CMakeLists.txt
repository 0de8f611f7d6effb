sough_library(sough_widgets widgets QT OPTIMISE 2 USES sough_core Qt6::Widgets PRIVATE Qt6::Svg)
sough_precompile(widgets sough_widgets)

set(resource_folder ${PROJECT_SOURCE_DIR}/resources)
file(GLOB resources CONFIGURE_DEPENDS ${resource_folder}/icons/*.svg ${resource_folder}/theme.qss
     ${resource_folder}/credits.txt)
qt_add_resources(sough_widgets theme PREFIX / BASE ${resource_folder} FILES ${resources})
