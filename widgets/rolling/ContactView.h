#pragma once

#include "core/edit/rolling/Contacts.h"
#include "widgets/sound/BandView.h"

namespace sough {

/// The contacts of a rolling sound over a spectrogram. A click selects one and a drag moves it, Shift-drag selects a
/// run of them, and a double-click adds one.
class ContactView final : public SpectrogramView {
    Q_OBJECT
public:
    explicit ContactView(SoundViewState &state);

    /// The first that is selected. Null only while the editor has no rolling sound.
    const Contact *current() const;
    std::size_t currentIndex() const { return m_first; }
    std::size_t selectedCount() const { return m_count; }
    void showNotches(bool shown);
    /// Those in sight that have a pin: the current one, then the strongest that there is room for. The rest have ticks.
    std::vector<const Contact *> pinned() const;

    /// Each is a whole gesture.
    void addAt(double seconds);
    void deleteSelected();
    /// A step of a gesture, on the selection. `seconds` is for its first contact.
    void change(const QString &name, double seconds, double gainDb);

signals:
    /// Which contact it is, or anything about it.
    void currentChanged();
    /// Why an edit was not made.
    void refused(const QString &reason);

private:
    const RollingSound *rolling() const;
    void followSound();
    void select(std::size_t first, std::size_t count = 1);
    void apply(const QString &name, const ContactEdit &edit, std::size_t count = 1);
    std::optional<std::size_t> contactAt(double x) const;
    Drag carry(std::size_t index, double fromX);
    Drag sweep(double fromX);
    void paintNotches(QPainter &painter, std::span<const Contact> contacts) const;
    void paintContacts(QPainter &painter, std::span<const Contact> contacts) const;

    Drag press(const Pointer &pointer) override;
    bool doubleClick(const Pointer &pointer) override;
    void hover(const Pointer &pointer) override;
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

    SoundPtr m_sound;
    std::size_t m_first = 0;
    std::size_t m_count = 1;
    double m_loudestDb = 0;
    bool m_showsNotches = false;
};

} // namespace sough
