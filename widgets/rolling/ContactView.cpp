#include "widgets/rolling/ContactView.h"

#include "core/models/rolling/RollingSound.h"
#include "widgets/Theme.h"

#include <QKeyEvent>
#include <QPainter>

#include <set>

namespace sough {
namespace {

constexpr double kGrabPx = 6;
/// A press that strays less is a click.
constexpr double kSlackPx = 3;
/// A contact has a pin along the bottom, as high as it is strong.
constexpr double kPinPx = 30;
constexpr double kPinRangeDb = 30;
/// The least distance between two pins.
constexpr int kPinRoomPx = 8;

} // namespace

ContactView::ContactView(SoundViewState &state) : SpectrogramView(state, tr("Contacts"))
{
    connect(&state, &SoundViewState::pictureChanged, this, &ContactView::followSound);
}

const RollingSound *ContactView::rolling() const
{
    return m_sound ? RollingSound::of(*m_sound) : nullptr;
}

const Contact *ContactView::current() const
{
    return rolling() != nullptr ? &rolling()->contacts()[m_first] : nullptr;
}

void ContactView::showNotches(bool shown)
{
    m_showsNotches = shown;
    update();
}

/// After an undo the contact may have another place in the order, so it is known by its shape.
void ContactView::followSound()
{
    const ShapePtr shape = current() != nullptr ? current()->shape : nullptr;
    if (std::exchange(m_sound, state().sound()) == m_sound) {
        return;
    }
    const std::span<const Contact> contacts = rolling() != nullptr ? rolling()->contacts() : std::span<const Contact>();
    std::size_t found = contacts.empty() ? 0 : std::min(m_first, contacts.size() - 1);
    std::size_t leastAway = SIZE_MAX;
    m_loudestDb = kSilenceDb;
    for (std::size_t index = 0; index < contacts.size(); ++index) {
        m_loudestDb = std::max(m_loudestDb, contactLevelDb(contacts[index]));
        if (const std::size_t away = std::max(index, m_first) - std::min(index, m_first);
            contacts[index].shape == shape && away < leastAway) {
            leastAway = away;
            found = index;
        }
    }
    select(found);
}

void ContactView::select(std::size_t first, std::size_t count)
{
    m_first = first;
    m_count = count;
    update();
    emit currentChanged();
}

void ContactView::apply(const QString &name, const ContactEdit &edit, std::size_t count)
{
    emit state().edited(name, edit.sound);
    if (m_sound == edit.sound) {
        select(edit.index, std::min(count, rolling()->contacts().size() - edit.index));
    }
}

void ContactView::addAt(double seconds)
{
    if (const RollingSound *const sound = rolling()) {
        apply(tr("Add Contact"), withContactAdded(*sound, seconds));
        emit gestureFinished();
    }
}

void ContactView::deleteSelected()
{
    if (rolling() == nullptr) {
        return;
    }
    const SoundPtr rest = withoutContacts(*rolling(), m_first, m_first + m_count);
    if (!rest) {
        emit refused(tr("A rolling sound keeps at least one contact."));
        return;
    }
    apply(m_count > 1 ? tr("Delete Contacts") : tr("Delete Contact"),
          {.sound = rest, .index = std::min(m_first, RollingSound::of(*rest)->contacts().size() - 1)});
    emit gestureFinished();
}

void ContactView::change(const QString &name, double seconds, double gainDb)
{
    if (const RollingSound *const sound = rolling()) {
        const std::size_t count = m_count;
        // A run that has moved in among others is no run any more.
        apply(name, withContactChanged(*sound, m_first, seconds, gainDb, count),
              seconds == current()->seconds ? count : 1);
    }
}

std::optional<std::size_t> ContactView::contactAt(double x) const
{
    const std::size_t index = nearestContact(*rolling(), timeScale().value(x));
    return std::abs(timeScale().px(rolling()->contacts()[index].seconds) - x) <= kGrabPx ? std::optional(index)
                                                                                         : std::nullopt;
}

Drag ContactView::carry(std::size_t index, double fromX)
{
    if (index < m_first || index >= m_first + m_count) {
        select(index);
    }
    const double aside = current()->seconds - timeScale().value(fromX);
    return {
        .move =
            [=, this, sound = m_sound, first = m_first, count = m_count, moving = false](const Pointer &to) mutable {
                moving = moving || std::abs(to.at.x() - fromX) >= kSlackPx;
                if (moving) {
                    apply(tr("Move Contact"), withContactChanged(*RollingSound::of(*sound), first,
                                                                 timeScale().value(to.at.x()) + aside, 0, count));
                }
            },
        .end =
            [this, index, sound = m_sound](bool /*kept*/) {
                if (m_sound == sound) {
                    select(index);
                }
            }};
}

Drag ContactView::sweep(double fromX)
{
    return {.move = [this, from = timeScale().value(fromX)](const Pointer &to) {
        const double until = timeScale().value(to.at.x());
        const std::span<const Contact> run = rolling() != nullptr
                                                 ? rolling()->between(std::min(from, until), std::max(from, until))
                                                 : std::span<const Contact>();
        if (!run.empty()) {
            select(run.data() - rolling()->contacts().data(), run.size());
        }
    }};
}

Drag ContactView::press(const Pointer &pointer)
{
    if (rolling() == nullptr || pointer.at.x() < plot().left()) {
        return {};
    }
    const std::optional<std::size_t> index = contactAt(pointer.at.x());
    return index && !pointer.keys.testFlag(Qt::ShiftModifier) ? carry(*index, pointer.at.x()) : sweep(pointer.at.x());
}

bool ContactView::doubleClick(const Pointer &pointer)
{
    if (pointer.at.x() >= plot().left()) {
        addAt(timeScale().value(pointer.at.x()));
    }
    return true;
}

void ContactView::hover(const Pointer &pointer)
{
    if (rolling() == nullptr || pointer.at.x() < plot().left()) {
        unsetCursor();
        emit pointed({});
        return;
    }
    SpectrogramView::hover(pointer);
    setCursor(contactAt(pointer.at.x()) ? Qt::SizeHorCursor : Qt::CrossCursor);
}

bool ContactView::event(QEvent *event)
{
    const bool isKey = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
    const int key = isKey && rolling() != nullptr ? static_cast<QKeyEvent *>(event)->key() : 0;
    const bool selectsAll = key != 0 && static_cast<QKeyEvent *>(event)->matches(QKeySequence::SelectAll);
    if (!selectsAll && key != Qt::Key_Left && key != Qt::Key_Right) {
        return SpectrogramView::event(event);
    }
    event->accept();
    if (event->type() == QEvent::ShortcutOverride || isDragging()) {
        return true;
    }
    if (selectsAll) {
        select(0, rolling()->contacts().size());
        return true;
    }
    select(key == Qt::Key_Left ? std::max<std::size_t>(m_first, 1) - 1
                               : std::min(m_first + m_count, rolling()->contacts().size() - 1));
    if (const double seconds = current()->seconds; seconds < span().fromSeconds() || seconds > span().untilSeconds()) {
        const double shownSeconds = span().untilSeconds() - span().fromSeconds();
        span().show(seconds - shownSeconds / 2, shownSeconds);
    }
    return true;
}

void ContactView::paintNotches(QPainter &painter, std::span<const Contact> contacts) const
{
    const Scale times = timeScale();
    const Scale bands = bandScale();
    double lastX = -HUGE_VAL;
    for (const Contact &contact : contacts) {
        const double x = std::round(times.px(contact.seconds));
        if (x < lastX + 3) {
            continue;
        }
        lastX = x;
        for (std::size_t band = 0; band < kQmfBandCount; ++band) {
            for (const Notch &notch : contact.shape->model.phases.front().bands[band].filter.notches) {
                const double y = bands.px(bandPosition(subbandHz(band, notch.centre) * contact.pitchRatio));
                painter.fillRect(QRectF(x, std::round(y) - 1, 3, 2), theme::faded(Qt::white, 0.55));
            }
        }
    }
}

std::vector<const Contact *> ContactView::pinned() const
{
    if (rolling() == nullptr) {
        return {};
    }
    const Scale times = timeScale();
    std::vector<std::pair<double, const Contact *>> ranked;
    for (const Contact &contact : rolling()->between(span().fromSeconds(), span().untilSeconds())) {
        ranked.emplace_back(&contact == current() ? HUGE_VAL : contactLevelDb(contact), &contact);
    }
    std::ranges::sort(ranked, std::greater());
    std::vector<const Contact *> pins;
    std::set<int> takenX;
    for (const auto &[levelDb, contact] : ranked) {
        const int x = qRound(times.px(contact->seconds));
        if (takenX.upper_bound(x - kPinRoomPx) == takenX.lower_bound(x + kPinRoomPx)) {
            takenX.insert(x);
            pins.push_back(contact);
        }
    }
    return pins;
}

void ContactView::paintContacts(QPainter &painter, std::span<const Contact> contacts) const
{
    const Scale times = timeScale();
    const Contact *const firstSelected = current();
    const auto xOf = [&times](const Contact &contact) { return std::round(times.px(contact.seconds)); };
    const auto isSelected = [&](const Contact *contact) {
        return contact >= firstSelected && contact < firstSelected + m_count;
    };
    painter.fillRect(QRectF(0, height() - kPinPx - 4, width(), kPinPx + 4), theme::faded(theme::kCanvas, 0.7));
    const double fromX = std::max(xOf(*firstSelected), -1.0);
    const double untilX = std::min(xOf(firstSelected[m_count - 1]), static_cast<double>(width()));
    if (fromX < untilX) {
        painter.fillRect(QRectF(fromX, 0, untilX - fromX, height()), theme::faded(theme::kAccent, 0.2));
    }
    double lastX = -HUGE_VAL;
    for (const Contact &contact : contacts) {
        if (const double x = xOf(contact); std::exchange(lastX, x) != x) {
            painter.fillRect(QRectF(x, height() - 3, 1, 3), isSelected(&contact) ? theme::kAccent : theme::kDimText);
        }
    }
    const std::vector<const Contact *> pins = pinned();
    // Lines that came thicker would hide the spectrogram.
    const bool lined = 3 * std::ssize(contacts) * kPinRoomPx < plot().width();
    for (const Contact *const contact : pins) {
        const bool selected = isSelected(contact);
        const double x = xOf(*contact);
        const QColor colour = selected ? theme::kAccent : theme::kText;
        const double top =
            std::round(height() - kPinPx * std::max(1 + (contactLevelDb(*contact) - m_loudestDb) / kPinRangeDb, 0.15));
        if (lined || contact == firstSelected) {
            painter.fillRect(QRectF(x, 0, 1, top), theme::faded(colour, selected ? 1 : 0.4));
        }
        painter.fillRect(QRectF(x, top, 1, height()), theme::faded(colour, selected ? 1 : 0.6));
        const double radius = selected ? 2 : 1;
        painter.fillRect(QRectF(x - radius, top - radius, 2 * radius + 1, 2 * radius + 1), colour);
    }
}

void ContactView::paintEvent(QPaintEvent *event)
{
    SpectrogramView::paintEvent(event);
    if (const RollingSound *const sound = rolling()) {
        const std::span<const Contact> contacts = sound->between(span().fromSeconds(), span().untilSeconds());
        QPainter painter(this);
        painter.setClipRect(plot());
        if (m_showsNotches) {
            painter.save();
            // Clear of the view's name.
            painter.setClipRegion(QRegion(plot()) - QRect(plot().left(), 0, 70, 20));
            paintNotches(painter, contacts);
            painter.restore();
        }
        paintContacts(painter, contacts);
    }
}

} // namespace sough
