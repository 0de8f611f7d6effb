#pragma once

#include "audio/Player.h"

#include <QStringList>

// What is remembered from one run to the next. Values that make no sense are read as the defaults.
namespace sough::preferences {

PlayerSettings audio();
void setAudio(const PlayerSettings &settings);
bool monitorsOnHeadphones();
void setMonitorsOnHeadphones(bool isOn);

/// The latest first.
QStringList recentFiles();
void addRecentFile(const QString &path);
/// Where the last file was, or else the home folder.
QString lastFolder();
void setLastFolder(const QString &folder);

} // namespace sough::preferences
