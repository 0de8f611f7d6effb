#include "app/window/Document.h"
#include "app/window/LivePlayback.h"
#include "app/window/Preferences.h"
#include "app/window/dialogs/Dialogs.h"
#include "app/window/dialogs/FormDialog.h"
#include "core/base/Limits.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"

#include <QPushButton>

namespace sough {
namespace {

class AudioDialog final : public FormDialog {
    Q_DECLARE_TR_FUNCTIONS(AudioDialog)
public:
    AudioDialog(QWidget *parent, Document &document, Jobs &jobs, LivePlayback &playback);

private:
    void listSystems();
    void listOutputs();
    void apply();

    Document &m_document;
    LivePlayback &m_playback;
    LatestJob m_listJob;
    /// Cancel goes back to these.
    PlayerSettings m_before;
    std::vector<AudioDevice> m_devices;
    Choice *m_system;
    Choice *m_device;
    Choice *m_rate;
    Choice *m_buffer;
    QLineEdit *m_hrtf;
};

/// Adds the item if it is missing, as a device that is unplugged may be.
void choose(Choice *choice, const QVariant &value)
{
    if (choice->findData(value) < 0) {
        choice->addItem(value.toString(), value);
    }
    choice->setCurrentIndex(choice->findData(value));
}

AudioDialog::AudioDialog(QWidget *parent, Document &document, Jobs &jobs, LivePlayback &playback)
    : FormDialog(parent, tr("Audio Settings"), tr("OK")),
      m_document(document),
      m_playback(playback),
      m_listJob(jobs),
      m_before(playback.settings()),
      m_system(addChoice(tr("System"), tr("The sound server or driver"), {})),
      m_device(addChoice(tr("Device"), tr("The output to play on"), {})),
      m_rate(addChoice(tr("Rate"), tr("JACK always runs at its server's rate"), {})),
      m_buffer(addChoice(tr("Buffer"), tr("Smaller answers sooner. Larger is safer from gaps"), {})),
      m_hrtf(
          addPath(tr("HRTF"), tr("A SOFA file, for headphones. It is saved with the scene"), [this](QLineEdit *path) {
              askForFiles(this, tr("Choose HRTFs"), tr("SOFA files") + " (*.sofa)", false,
                          [this, path](const QStringList &chosen) {
                              path->setText(chosen[0]);
                              apply();
                          });
          }))
{
    m_rate->addItem(tr("The device's own"), 0);
    for (const int rateHz : {44100, 48000, 88200, 96000}) {
        m_rate->addItem(tr("%1 kHz").arg(rateHz / 1000.0), rateHz);
    }
    for (int frames = 64; frames <= 4096; frames *= 2) {
        m_buffer->addItem(tr("%1 frames").arg(frames), frames);
    }
    choose(m_rate, m_before.rateHz);
    choose(m_buffer, static_cast<int>(m_before.bufferFrames));
    m_hrtf->setPlaceholderText(tr("The built-in head"));
    m_hrtf->setText(toQt(document.scene()->hrtf.string()));
    QPushButton *const test = new QPushButton(tr("Test Speakers"));
    theme::describe(test, test->text(), tr("Plays noise from each speaker in turn"));
    test->setAutoDefault(false);
    add(test);
    listSystems();

    m_listJob.run([this](const Progress & /*progress*/) {
        return [this, devices = listDevices()] {
            m_devices = devices;
            listSystems();
        };
    });
    const auto showStatus = [this] {
        const QString testing = m_playback.auditioned();
        setNote(testing.isEmpty() ? m_playback.status() : tr("Now playing: %1").arg(testing));
    };
    showStatus();
    connect(&playback, &LivePlayback::ticked, this, showStatus);
    connect(&playback, &LivePlayback::changed, this, showStatus);
    connect(test, &QPushButton::clicked, this,
            [this] { m_playback.audition(speakerTest(m_playback.monitoredLayout())); });
    connect(m_system, &QComboBox::activated, this, [this] { m_device->setCurrentIndex(0); });
    for (Choice *const choice : {m_system, m_device, m_rate, m_buffer}) {
        connect(choice, &QComboBox::activated, this, &AudioDialog::apply);
    }
    connect(this, &QDialog::accepted, this, [this] {
        apply();
        m_document.commit();
        preferences::setAudio(m_playback.settings());
    });
    connect(this, &QDialog::rejected, this, [this] {
        m_document.cancel();
        m_playback.setSettings(m_before);
    });
}

void AudioDialog::listSystems()
{
    m_system->clear();
    m_system->addItem(tr("Automatic"), QString(""));
    for (const AudioDevice &device : m_devices) {
        choose(m_system, toQt(device.system));
    }
    choose(m_system, QString::fromStdString(m_playback.settings().system));
    listOutputs();
}

void AudioDialog::listOutputs()
{
    const PlayerSettings &settings = m_playback.settings();
    m_device->clear();
    m_device->addItem(tr("The default"), QString(""));
    for (const AudioDevice &device : m_devices) {
        if (settings.system.empty() || settings.system == device.system) {
            choose(m_device, toQt(device.name));
        }
    }
    choose(m_device, QString::fromStdString(settings.device));
}

/// Each choice is heard at once.
void AudioDialog::apply()
{
    m_document.preview(tr("Change HRTF"), [path = m_hrtf->text().toStdString()](Scene &scene) { scene.hrtf = path; });
    m_playback.setSettings({.system = m_system->currentData().toString().toStdString(),
                            .device = m_device->currentData().toString().toStdString(),
                            .rateHz = m_rate->currentData().toInt(),
                            .bufferFrames = m_buffer->currentData().toUInt()});
    listOutputs();
}

} // namespace

void Dialogs::audioSettings(QWidget *parent, Document &document, Jobs &jobs, LivePlayback &playback)
{
    (new AudioDialog(parent, document, jobs, playback))->open();
}

void Dialogs::speakerRing(QWidget *parent, Document &document)
{
    FormDialog *const dialog = new FormDialog(parent, tr("Ring of Speakers"), tr("OK"));
    const NumberField *const count = dialog->addNumber({.label = tr("Speakers"),
                                                        .tip = tr("How many there are"),
                                                        .least = 3,
                                                        .most = 32,
                                                        .initial = 8,
                                                        .decimals = 0,
                                                        .typedMost = kMaxChannels});
    dialog->setNote(tr("They are evenly spaced, and numbered anticlockwise from the front."));
    QObject::connect(dialog, &QDialog::accepted, &document, [&document, count] {
        document.edit(tr("Change Output"), [count](Scene &scene) {
            scene.layout = Layout::named("ring:" + std::to_string(qRound(count->value())));
        });
    });
    dialog->open();
}

} // namespace sough
