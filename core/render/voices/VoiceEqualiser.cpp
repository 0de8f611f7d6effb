#include "core/render/voices/VoiceEqualiser.h"

#include "core/dsp/ShapeKernels.h"

#include <utility>

namespace sough {
namespace {

/// Made before main(), since a static that is made on first use takes a lock.
const std::array<std::array<float, 3>, kFineBandCount> kToneWeights = [] {
    std::array<std::array<float, 3>, kFineBandCount> weights{};
    for (std::size_t fine = 0; fine < kFineBandCount; ++fine) {
        weights[fine] = toneWeightsAt(fineCentreHz(fine));
    }
    return weights;
}();

} // namespace

bool VoiceEqualiser::isNeeded(const Source &source) noexcept
{
    return !source.equaliser.points.empty() || !source.lowDb.is(0) || !source.midDb.is(0) || !source.highDb.is(0);
}

VoiceEqualiser::VoiceEqualiser(const Source &source) : m_source(source)
{
    for (std::size_t fine = 0; fine < kFineBandCount; ++fine) {
        m_drawnDb[fine] = static_cast<float>(source.equaliser.gainDbAt(fineCentreHz(fine)));
    }
    m_drawnGains = m_powerGains = source.equaliser.powerGains<FineValues>();
}

void VoiceEqualiser::moveTo(const Placements &placements, std::size_t index, double seconds) noexcept
{
    Values values{};
    std::ranges::transform(kEqualiserFields, values.begin(), [&](const Field<Source> *field) {
        return placements.valueOf(m_source.*field->curve, index, seconds);
    });
    if (std::exchange(m_values, values) == values) {
        return;
    }
    if (values == kAsDrawn) {
        m_powerGains = m_drawnGains;
        return;
    }
    const auto [amount, low, mid, high] = values;
    FineValues gainsDb;
    for (std::size_t fine = 0; fine < kFineBandCount; ++fine) {
        const std::array<float, 3> &weights = kToneWeights[fine];
        gainsDb[fine] = static_cast<float>(
            std::min(amount * m_drawnDb[fine] + low * weights[0] + mid * weights[1] + high * weights[2],
                     Equaliser::kMostBoostDb));
    }
    m_powerGains.fill(1);
    raiseBands(gainsDb, m_powerGains);
}

double VoiceEqualiser::gainDbAt(double hz) const noexcept
{
    const auto [amount, low, mid, high] = m_values;
    const std::array<float, 3> weights = toneWeightsAt(hz);
    return std::min(amount * m_source.equaliser.gainDbAt(hz) + low * weights[0] + mid * weights[1] + high * weights[2],
                    Equaliser::kMostBoostDb);
}

} // namespace sough
