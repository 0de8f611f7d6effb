#include "core/io/LoudnessMeter.h"

#include "core/dsp/Units.h"

#include <ebur128.h>

#include <mutex>

namespace sough {
namespace {

/// The library measures at most this many channels together.
constexpr std::size_t kMostChannels = 64;

int weighting(const Layout &layout, std::size_t channel)
{
    const Speaker &speaker = layout.speakers[channel];
    if (speaker.role == SpeakerRole::Lfe || (layout.kind == Layout::Kind::Ambisonic && channel > 0)) {
        return EBUR128_UNUSED;
    }
    // Speakers beside the listener count 1.5 dB more.
    const double offAxisDeg = std::abs(std::remainder(speaker.azimuthDeg, 360));
    const bool beside = offAxisDeg >= 60 && offAxisDeg <= 120 && std::abs(speaker.elevationDeg) < 30;
    return layout.kind == Layout::Kind::Speakers && beside ? EBUR128_LEFT_SURROUND : EBUR128_CENTER;
}

} // namespace

struct LoudnessMeter::State {
    /// A larger layout is measured in groups of channels, whose loudnesses add as powers.
    std::vector<std::unique_ptr<ebur128_state, void (*)(ebur128_state *)>> groups;
    std::vector<float> block;

    double lufsBy(int (*measure)(ebur128_state *, double *)) const
    {
        double power = 0;
        for (const std::unique_ptr<ebur128_state, void (*)(ebur128_state *)> &group : groups) {
            double lufs = kSilenceDb;
            measure(group.get(), &lufs);
            power += powerFromDb(lufs);
        }
        return dbFromPower(power);
    }
};

LoudnessMeter::LoudnessMeter(const Layout &layout, int rateHz, bool hasShortTerm)
    : m_state(std::make_unique<State>()),
      m_channelCount(layout.channelCount()),
      m_framesShort(static_cast<std::size_t>(rateHz + 5) / 10 * 4)
{
    // The library fills in global tables each time that it starts.
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    for (std::size_t first = 0; first < m_channelCount; first += kMostChannels) {
        const unsigned count = static_cast<unsigned>(std::min(m_channelCount - first, kMostChannels));
        ebur128_state *const group =
            ebur128_init(count, static_cast<unsigned long>(rateHz),
                         EBUR128_MODE_I | EBUR128_MODE_HISTOGRAM | (hasShortTerm ? EBUR128_MODE_S : EBUR128_MODE_M));
        if (group == nullptr) {
            throw std::bad_alloc();
        }
        m_state->groups.emplace_back(group, [](ebur128_state *state) { ebur128_destroy(&state); });
        for (unsigned channel = 0; channel < count; ++channel) {
            ebur128_set_channel(group, channel, weighting(layout, first + channel));
        }
    }
}

LoudnessMeter::~LoudnessMeter() = default;

void LoudnessMeter::add(std::span<const float> interleaved)
{
    const std::size_t frames = interleaved.size() / m_channelCount;
    m_framesShort -= std::min(frames, m_framesShort);
    for (const float sample : interleaved) {
        m_peak = std::max(m_peak, std::abs(sample));
    }
    for (std::size_t index = 0; index < m_state->groups.size(); ++index) {
        ebur128_state *const group = m_state->groups[index].get();
        m_state->block.resize(frames * group->channels);
        for (std::size_t frame = 0; frame < frames; ++frame) {
            std::copy_n(&interleaved[frame * m_channelCount + index * kMostChannels], group->channels,
                        &m_state->block[frame * group->channels]);
        }
        ebur128_add_frames_float(group, m_state->block.data(), frames);
    }
}

double LoudnessMeter::peakDb() const noexcept
{
    return dbFromPower(double{m_peak} * m_peak);
}

double LoudnessMeter::shortTermLufs() const
{
    return m_state->lufsBy(ebur128_loudness_shortterm);
}

double LoudnessMeter::integratedLufs() const
{
    return m_state->lufsBy(ebur128_loudness_global);
}

double LoudnessMeter::finishLufs()
{
    add(std::vector<float>(m_framesShort * m_channelCount));
    return integratedLufs();
}

} // namespace sough
