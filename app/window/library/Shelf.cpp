#include "app/window/library/Shelf.h"

#include "core/io/Inputs.h"

#include <QDir>
#include <QStandardPaths>

namespace sough::shelf {
namespace {

/// What a file's name cannot hold, or would hide it, is written as % and two hex digits.
QString pathFor(const QString &name, const QString &suffix)
{
    QString stem;
    for (const QChar letter : name) {
        const bool plain =
            letter.unicode() >= ' ' && letter != '/' && letter != '%' && (letter != '.' || !stem.isEmpty());
        stem += plain ? QString(letter) : QString::asprintf("%%%02X", letter.unicode());
    }
    return folder() + '/' + stem + '.' + suffix;
}

QString nameIn(QString stem)
{
    for (qsizetype at = stem.indexOf('%'); at >= 0 && at + 2 < stem.size(); at = stem.indexOf('%', at + 1)) {
        bool isHex = false;
        if (const int code = stem.mid(at + 1, 2).toInt(&isHex, 16); isHex && code >= 0 && code <= '/') {
            stem.replace(at, 3, QChar(code));
        }
    }
    return stem;
}

void store(const QString &name, const QString &suffix, const std::function<void(const std::string &)> &write)
{
    // If this fails, the writing says why.
    QDir().mkpath(folder());
    const QString path = pathFor(name, suffix);
    write(path.toStdString());
    for (const Entry &older : entries()) {
        if (older.name == name && older.path != path) {
            remove(older);
        }
    }
}

void storeScene(const QString &name, Source source)
{
    source.name = name.toStdString();
    Scene scene;
    scene.add(std::move(source));
    store(name, "sough", [&scene](const std::string &path) { saveScene(scene, path); });
}

} // namespace

QString folder()
{
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/shelf";
}

std::vector<Entry> entries()
{
    std::vector<Entry> found;
    for (const QFileInfo &file : QDir(folder()).entryInfoList({"*.sough", "*.soughsound"}, QDir::Files)) {
        found.push_back({.name = nameIn(file.completeBaseName()), .path = file.filePath()});
    }
    std::ranges::stable_sort(found, {}, [](const Entry &entry) { return entry.name.toCaseFolded(); });
    return found;
}

std::optional<Entry> entryNamed(const QString &name)
{
    const std::vector<Entry> all = entries();
    const std::vector<Entry>::const_iterator found = std::ranges::find(all, name, &Entry::name);
    return found != all.end() ? std::optional(*found) : std::nullopt;
}

void save(const QString &name, const PresetSetting &setting)
{
    // Without a sound, a source is written as its origin.
    Source source;
    source.origin = setting.preset->inputFor(setting.values);
    const Generator *const generator = setting.preset->generator;
    source.playback = generator != nullptr && generator->isOneShot ? Playback::Once : Playback::Loop;
    storeScene(name, std::move(source));
}

void save(const QString &name, const SoundPtr &sound, bool playsOnce)
{
    if (playsOnce) {
        storeScene(name, loneScene(sound).sources[0]);
    } else {
        store(name, "soughsound", [&sound](const std::string &path) { saveSound(*sound, path); });
    }
}

Source load(const Entry &entry)
{
    const std::string path = entry.path.toStdString();
    if (kindOf(path) != InputKind::Scene) {
        return newSource(loadSound(path), entry.name.toStdString());
    }
    const Scene scene = loadScene(path);
    if (scene.sources.size() != 1) {
        throw Error(path, "an entry of the shelf must have one source");
    }
    const Source &kept = scene.sources[0];
    const std::optional<PresetSetting> setting = settingOf(scene, kept, 0);
    Source source = newSource(kept.sound, entry.name.toStdString(), kept.origin);
    setControls(source, setting.value_or(PresetSetting()).values);
    source.playback = kept.playback == Playback::Once ? Playback::Once : source.playback;
    return source;
}

void rename(const Entry &entry, const QString &name)
{
    if (QFile file(entry.path); !file.rename(pathFor(name, QFileInfo(entry.path).suffix()))) {
        throw Error(entry.path.toStdString(), "cannot rename it: " + file.errorString().toStdString());
    }
}

void remove(const Entry &entry)
{
    if (QFile file(entry.path); !file.remove() && file.exists()) {
        throw Error(entry.path.toStdString(), "cannot remove it: " + file.errorString().toStdString());
    }
}

} // namespace sough::shelf
