#pragma once

#include "app/window/PresetSources.h"

#include <QString>

// The user's own sounds and settings, each an ordinary file whose name is its own. Any thread may call these, and
// those that read or write throw Error, naming the file and the cause.
namespace sough::shelf {

/// Whatever its characters, such a name fits a file's.
constexpr int kLongestName = 64;

struct Entry {
    QString name;
    QString path;
};

QString folder();
/// In the order of their names.
std::vector<Entry> entries();
std::optional<Entry> entryNamed(const QString &name);

/// Each replaces any entry of that name, once it is written.
void save(const QString &name, const PresetSetting &setting);
void save(const QString &name, const SoundPtr &sound, bool playsOnce);
/// As newSource() has it.
Source load(const Entry &entry);
/// No other entry may have that name.
void rename(const Entry &entry, const QString &name);
void remove(const Entry &entry);

} // namespace sough::shelf
