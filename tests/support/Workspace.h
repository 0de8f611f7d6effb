#pragma once

#include "tests/support/Audio.h"

#include <QJsonObject>
#include <QProcessEnvironment>
#include <QTemporaryDir>

namespace sough::test {

/// The one that was built, unless SOUGH_PROGRAM names another.
QString programPath();
QString sourcePath(const QString &name);
/// In the folder of reference material beside the project. Empty if it is not there.
QString sharedPath(const QString &name);
bool isInstalled(const QString &program);

struct Outcome {
    int status = -1;
    QByteArray output;
    QString errors;

    QJsonObject json() const;
};

/// A temporary folder in which programs run. They see no display, sound server or settings but those given to them.
class Workspace {
public:
    Workspace();

    QString path(const QString &name) const { return QDir(m_folder.path()).filePath(name); }
    std::string file(const QString &name) const { return path(name).toStdString(); }
    /// Hidden files too.
    QStringList list(const QString &folder = ".") const;

    QByteArray read(const QString &name) const;
    void write(const QString &name, const QByteArray &bytes) const;
    /// Through libsndfile, in the file's own channel order and at its own rate.
    Audio readAudio(const QString &name) const;
    /// As float WAV.
    void writeAudio(const QString &name, const Audio &audio) const;

    QProcessEnvironment &environment() { return m_environment; }
    const QProcessEnvironment &environment() const { return m_environment; }
    void start(QProcess &process, const QString &program, const QStringList &arguments) const;
    Outcome run(const QString &program, const QStringList &arguments) const;
    /// `line` is split as a shell would.
    Outcome sough(const QString &line) const;

private:
    QTemporaryDir m_folder;
    QTemporaryDir m_home;
    QProcessEnvironment m_environment;
};

} // namespace sough::test
