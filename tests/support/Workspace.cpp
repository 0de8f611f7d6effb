#include "tests/support/Workspace.h"

#include <QJsonDocument>
#include <QStandardPaths>
#include <sndfile.h>

namespace sough::test {

QString programPath()
{
    return qEnvironmentVariable("SOUGH_PROGRAM", SOUGH_PROGRAM);
}

QString sourcePath(const QString &name)
{
    return QDir::cleanPath(SOUGH_SOURCE_FOLDER "/" + name);
}

QString sharedPath(const QString &name)
{
    const QString path = sourcePath("../shared/" + name);
    return QFileInfo::exists(path) ? path : QString();
}

bool isInstalled(const QString &program)
{
    return !QStandardPaths::findExecutable(program).isEmpty();
}

QJsonObject Outcome::json() const
{
    return QJsonDocument::fromJson(output).object();
}

Workspace::Workspace()
{
    m_environment.insert("PATH", qEnvironmentVariable("PATH"));
    for (const char *name : {"ASAN_OPTIONS", "LSAN_OPTIONS", "UBSAN_OPTIONS"}) {
        m_environment.insert(name, qEnvironmentVariable(name));
    }
    m_environment.insert("LANG", "C.UTF-8");
    for (const char *name : {"HOME", "XDG_RUNTIME_DIR", "PULSE_RUNTIME_PATH", "PULSE_STATE_PATH"}) {
        m_environment.insert(name, m_home.path());
    }
    m_environment.insert("PULSE_SERVER", "unix:" + m_home.filePath("pulse"));
    m_environment.insert("DBUS_SESSION_BUS_ADDRESS", "unix:path=" + m_home.filePath("no-bus"));
    m_environment.insert("JACK_DEFAULT_SERVER", QDir(m_home.path()).dirName());
    m_environment.insert("JACK_NO_START_SERVER", "1");
    m_environment.insert("JACK_NO_AUDIO_RESERVATION", "1");
    // With no configuration ALSA knows no devices, so a test never plays on a real sound card.
    m_environment.insert("ALSA_CONFIG_PATH", "/dev/null");
}

QStringList Workspace::list(const QString &folder) const
{
    return QDir(path(folder)).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot, QDir::Name);
}

QByteArray Workspace::read(const QString &name) const
{
    QFile opened(path(name));
    return opened.open(QIODevice::ReadOnly) ? opened.readAll() : QByteArray();
}

void Workspace::write(const QString &name, const QByteArray &bytes) const
{
    QFileInfo(path(name)).dir().mkpath(".");
    QFile opened(path(name));
    if (!opened.open(QIODevice::WriteOnly) || opened.write(bytes) != bytes.size()) {
        qFatal("cannot write %s", qPrintable(name));
    }
}

Audio Workspace::readAudio(const QString &name) const
{
    SF_INFO info{};
    SNDFILE *opened = sf_open(file(name).c_str(), SFM_READ, &info);
    if (opened == nullptr) {
        return {};
    }
    Audio audio{.interleaved = Samples(static_cast<std::size_t>(info.frames * info.channels)),
                .channelCount = static_cast<std::size_t>(info.channels),
                .rateHz = info.samplerate};
    sf_readf_float(opened, audio.interleaved.data(), info.frames);
    sf_close(opened);
    return audio;
}

void Workspace::writeAudio(const QString &name, const Audio &audio) const
{
    SF_INFO info{.samplerate = audio.rateHz,
                 .channels = static_cast<int>(audio.channelCount),
                 .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
    SNDFILE *opened = sf_open(file(name).c_str(), SFM_WRITE, &info);
    sf_write_float(opened, audio.interleaved.data(), std::ssize(audio.interleaved));
    sf_close(opened);
}

void Workspace::start(QProcess &process, const QString &program, const QStringList &arguments) const
{
    process.setWorkingDirectory(m_folder.path());
    process.setProcessEnvironment(m_environment);
    process.start(program, arguments);
    process.waitForStarted();
}

Outcome Workspace::run(const QString &program, const QStringList &arguments) const
{
    QProcess process;
    start(process, program, arguments);
    const bool exited = process.waitForFinished(600'000) && process.exitStatus() == QProcess::NormalExit;
    return {.status = exited ? process.exitCode() : -1,
            .output = process.readAllStandardOutput(),
            .errors = QString::fromUtf8(process.readAllStandardError())};
}

Outcome Workspace::sough(const QString &line) const
{
    return run(programPath(), QProcess::splitCommand(line));
}

} // namespace sough::test
