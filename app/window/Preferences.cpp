#include "app/window/Preferences.h"

#include "core/base/Limits.h"

#include <QDir>
#include <QSettings>

namespace sough::preferences {

PlayerSettings audio()
{
    const QSettings stored;
    PlayerSettings settings;
    settings.system = stored.value("audio/system").toString().toStdString();
    settings.device = stored.value("audio/device").toString().toStdString();
    if (const int rateHz = stored.value("audio/rate").toInt(); rateHz >= kMinRateHz && rateHz <= kMaxRateHz) {
        settings.rateHz = rateHz;
    }
    if (const unsigned frames = stored.value("audio/buffer").toUInt(); frames >= 64 && frames <= 4096) {
        settings.bufferFrames = frames;
    }
    return settings;
}

void setAudio(const PlayerSettings &settings)
{
    QSettings stored;
    stored.setValue("audio/system", QString::fromStdString(settings.system));
    stored.setValue("audio/device", QString::fromStdString(settings.device));
    stored.setValue("audio/rate", settings.rateHz);
    stored.setValue("audio/buffer", settings.bufferFrames);
}

bool monitorsOnHeadphones()
{
    return QSettings().value("audio/headphones").toBool();
}

void setMonitorsOnHeadphones(bool isOn)
{
    QSettings().setValue("audio/headphones", isOn);
}

QStringList recentFiles()
{
    return QSettings().value("files/recent").toStringList();
}

void addRecentFile(const QString &path)
{
    QStringList paths = QStringList(QFileInfo(path).absoluteFilePath()) + recentFiles();
    paths.removeDuplicates();
    QSettings().setValue("files/recent", paths.mid(0, 10));
}

QString lastFolder()
{
    const QString folder = QSettings().value("files/folder").toString();
    return QFileInfo(folder).isDir() ? folder : QDir::homePath();
}

void setLastFolder(const QString &folder)
{
    QSettings().setValue("files/folder", folder);
}

} // namespace sough::preferences
