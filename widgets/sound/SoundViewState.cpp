#include "widgets/sound/SoundViewState.h"

#include "core/edit/Levels.h"
#include "core/models/Models.h"
#include "widgets/Theme.h"

namespace sough {

SoundViewState::SoundViewState()
{
    connect(&span, &TimeSpan::moved, this, [this] {
        m_columns.clear();
        emit pictureChanged();
    });
}

double SoundViewState::fittingTopDb() const
{
    const double peakDb = std::ranges::max(peakColumns(m_sound->layers().bed, 0, m_sound->durationSeconds(), 1)[0]);
    return peakDb > kSilenceDb ? std::max(10 * std::ceil(peakDb / 10 + 0.6), -50.0) : -20;
}

void SoundViewState::setSound(SoundPtr sound, bool another)
{
    const bool wasLive = std::exchange(m_live, false);
    another = another || wasLive;
    if (sound == m_sound && !another) {
        return;
    }
    const bool resized = !sound || !m_sound || sound->durationSeconds() != m_sound->durationSeconds();
    m_sound = std::move(sound);
    m_columns.clear();
    if (another || resized) {
        setRegion(std::nullopt);
    }
    if (m_sound && (another || resized)) {
        m_topDb = fittingTopDb();
        span.setLength(m_sound->durationSeconds());
        span.fit();
    }
    span.setClock(0, 1);
    emit pictureChanged();
    if (wasLive) {
        emit livenessChanged();
    }
}

void SoundViewState::setPage(const LivePage &page, bool another)
{
    // A drag of a control is to be seen as a change of colour, so the scale gives way only at its ends.
    constexpr double kMostHeadroomDb = 20;
    const bool wasLive = std::exchange(m_live, true);
    const bool isFirst = std::exchange(m_awaitsLevel, another);
    m_sound = page.sound;
    m_columns.clear();
    if (another || isFirst || std::abs(page.originSeconds - span.clockAt(0)) > 1e-3) {
        setRegion(std::nullopt);
    }
    if (const double topDb = fittingTopDb(); !another) {
        m_topDb = isFirst ? topDb : std::clamp(m_topDb, topDb, topDb + kMostHeadroomDb);
    }
    span.setClock(page.originSeconds, page.stretch);
    span.setLength(m_sound->durationSeconds());
    if (another) {
        span.fit();
    }
    emit pictureChanged();
    if (!wasLive) {
        emit livenessChanged();
    }
}

Drag SoundViewState::refusedStroke()
{
    if (!m_live) {
        return {};
    }
    return {.move = [](const Pointer & /*to*/) {},
            .end =
                [this](bool kept) {
                    if (kept) {
                        emit freezeWanted();
                    }
                }};
}

bool SoundViewState::hasMovableParts() const
{
    return m_sound && !m_live && !findModel(m_sound->model()).isSteady();
}

void SoundViewState::setBackwards(bool backwards)
{
    if (std::exchange(m_backwards, backwards) != backwards) {
        emit pictureChanged();
    }
}

void SoundViewState::setRegion(const std::optional<Region> &region)
{
    if (region != m_region) {
        m_region = region;
        emit regionChanged();
    }
}

void SoundViewState::setBand(std::optional<std::size_t> band)
{
    if (band != m_band) {
        m_band = band;
        emit bandChanged();
    }
}

QRgb SoundViewState::colourOf(float levelDb) const
{
    return theme::magma(static_cast<float>(1 + (levelDb - m_topDb) / theme::kRangeDb));
}

const std::vector<BandValues> &SoundViewState::columns(int count)
{
    if (m_sound && std::ssize(m_columns) != count) {
        m_columns = peakColumns(m_sound->layers().bed, span.fromSeconds(), span.untilSeconds(), std::max(count, 1));
    }
    return m_columns;
}

} // namespace sough
