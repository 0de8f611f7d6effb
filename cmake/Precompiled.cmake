# The standard library's and Qt's headers are parsed once for each level of optimisation, and not once for each unit.
# None of our own is among them, so no change to the source makes them again.
set(headers_standard algorithm array atomic bit chrono cmath complex condition_variable filesystem functional map memory
    mutex numbers numeric optional ranges span string unordered_map variant vector)
set(headers_tests ${headers_standard} QCoreApplication QJsonObject QProcess QTemporaryDir QTest)
set(headers_widgets ${headers_standard} future QAction QApplication QBoxLayout QCheckBox QComboBox QDialog QDir QLabel
    QLineEdit QListWidget QMainWindow QMenu QMouseEvent QPainter QPushButton QSettings QTimer QToolButton)
set(libraries_tests Qt6::Test)
set(libraries_widgets Qt6::Widgets)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/empty.cpp CONTENT "")

# sough_precompile(SET TARGET...). A compiler takes a precompiled header only with the options that made it, so the
# targets of one set must differ in nothing but their level, and their options must be complete.
function(sough_precompile set)
  foreach(target IN LISTS ARGN)
    if(CMAKE_DISABLE_PRECOMPILE_HEADERS OR NOT TARGET ${target})
      continue()
    endif()
    # Some libraries bring these, and some do not.
    target_compile_options(${target} PRIVATE -fPIC -pthread)
    # GCC would soon sweep all that it has loaded for garbage, which costs 6% of its time.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=786432>)
    get_target_property(options ${target} COMPILE_OPTIONS)
    set(levels ${options})
    list(FILTER levels INCLUDE REGEX "^-O")
    if(SOUGH_SANITIZE)
      list(PREPEND levels -O0)
    endif()
    list(POP_BACK levels level)
    set(maker sough_headers_${set}${level})
    if(NOT TARGET ${maker})
      add_library(${maker} OBJECT ${PROJECT_BINARY_DIR}/empty.cpp)
      set_target_properties(${maker} PROPERTIES COMPILE_OPTIONS "${options}" EXCLUDE_FROM_ALL ON)
      # Without it, Clang refuses one that comes from the compiler cache.
      target_compile_options(${maker} PRIVATE "$<$<CXX_COMPILER_ID:Clang>:SHELL:-Xclang -fno-pch-timestamp>")
      target_link_libraries(${maker} PRIVATE ${libraries_${set}})
      list(TRANSFORM headers_${set} REPLACE ".+" "<\\0>" OUTPUT_VARIABLE headers)
      target_precompile_headers(${maker} PRIVATE ${headers})
    endif()
    target_precompile_headers(${target} REUSE_FROM ${maker})
  endforeach()
endfunction()
