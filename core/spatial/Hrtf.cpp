#include "core/spatial/Hrtf.h"

#include "core/spatial/HrirAnalysis.h"

namespace sough {
namespace {

// The grid has a node every 5 degrees, in rings from the nadir up, each ring anticlockwise from the front.
constexpr float kGridDeg = 5;
constexpr std::size_t kRingNodes = 72;
constexpr std::size_t kRings = 37;
constexpr std::size_t kNodes = kRings * kRingNodes;
constexpr std::size_t kFirstHorizonNode = kRings / 2 * kRingNodes;

constexpr double kAnalysisBinHz = kReferenceRateHz / 1024.0;
constexpr std::size_t kAnalysisBins = 448;

/// Loudspeakers in measuring rooms give no usable bass. Below here the response is flat, with the delay alone.
constexpr double kFlatBelowHz = 250;
constexpr double kMeasuredAboveHz = 500;

struct Neighbour {
    const EarCues *cues;
    float weight;
};

/// Shepard's weights with a limited reach, which follows the local spacing of the measurements.
/// They are exact at a measurement, and bridge holes such as the one below most sets.
std::vector<Neighbour> neighbours(const std::vector<EarCues> &measured, Direction direction)
{
    std::vector<float> distances(measured.size());
    std::ranges::transform(measured, distances.begin(), [&](const EarCues &cues) {
        return std::sqrt(std::max(2 - 2 * cues.direction.dot(direction), 1e-7F));
    });
    std::array<float, 4> nearest{};
    std::ranges::partial_sort_copy(distances, nearest);
    const float reach = nearest[3] + std::min(0.5F * nearest[3], 0.1F);
    std::vector<Neighbour> found;
    float total = 0;
    for (std::size_t index = 0; index < measured.size(); ++index) {
        if (distances[index] < reach) {
            const float closeness = 1 / distances[index] - 1 / reach;
            found.push_back({.cues = &measured[index], .weight = closeness * closeness});
            total += found.back().weight;
        }
    }
    for (Neighbour &neighbour : found) {
        neighbour.weight /= total;
    }
    return found;
}

} // namespace

Hrtf::Hrtf(const HrirSet &set)
    : m_binHz(kAnalysisBinHz), m_binCount(kAnalysisBins), m_magnitudes(kNodes * 2 * m_binCount), m_leadSeconds(kNodes)
{
    const std::vector<EarCues> measured = analyseHrirs(set, m_binHz, m_binCount);
    for (std::size_t node = 0; node < kNodes; ++node) {
        const std::size_t ring = node / kRingNodes;
        const Direction direction = Direction::fromAngles(static_cast<float>(node % kRingNodes) * kGridDeg,
                                                          static_cast<float>(ring) * kGridDeg - 90);
        std::array<std::vector<WeightedRow>, 2> rows;
        for (const Neighbour &neighbour : neighbours(measured, direction)) {
            m_leadSeconds[node] += neighbour.weight * neighbour.cues->leadSeconds;
            for (std::size_t ear = 0; ear < 2; ++ear) {
                rows[ear].push_back({.values = neighbour.cues->magnitudes[ear].data(), .weight = neighbour.weight});
            }
        }
        sumRows(rows[0], magnitudes(node, 0));
        sumRows(rows[1], magnitudes(node, 1));
    }
    equalise();
}

/// Scales each ear so that its mean power over the horizon is one half in every bin, as a stereo channel's is.
void Hrtf::equalise()
{
    for (std::size_t ear = 0; ear < 2; ++ear) {
        std::vector<double> means(m_binCount);
        for (std::size_t node = kFirstHorizonNode; node < kFirstHorizonNode + kRingNodes; ++node) {
            for (std::size_t bin = 0; bin < m_binCount; ++bin) {
                means[bin] += std::pow(magnitudes(node, ear)[bin], 2) / kRingNodes;
            }
        }
        // Where the set is 60 dB down it holds only its own noise, and the flat response takes over as well.
        const double floor = std::max(1e-6 * std::ranges::max(means), 1e-30);
        std::vector<float> scales(m_binCount);
        std::vector<float> flats(m_binCount);
        for (std::size_t bin = 0; bin < m_binCount; ++bin) {
            const double trust =
                raisedCosine((static_cast<double>(bin) * m_binHz - kFlatBelowHz) / (kMeasuredAboveHz - kFlatBelowHz));
            scales[bin] = static_cast<float>(0.5 * trust / (means[bin] + floor));
            flats[bin] = static_cast<float>(0.5 - scales[bin] * means[bin]);
        }
        for (std::size_t node = 0; node < kNodes; ++node) {
            const std::span<float> row = magnitudes(node, ear);
            for (std::size_t bin = 0; bin < m_binCount; ++bin) {
                row[bin] = std::sqrt(scales[bin] * row[bin] * row[bin] + std::max(flats[bin], 0.0F));
            }
        }
    }
}

Hrtf::Hrtf(const Hrtf &head, double binHz, std::size_t binCount)
    : m_binHz(binHz), m_binCount(binCount), m_magnitudes(kNodes * 2 * binCount), m_leadSeconds(head.m_leadSeconds)
{
    const float step = static_cast<float>(binHz / head.m_binHz);
    for (std::size_t row = 0; row < 2 * kNodes; ++row) {
        const float *const from = head.magnitudes(row / 2, row % 2);
        for (std::size_t bin = 0; bin < binCount; ++bin) {
            const float place = std::min(static_cast<float>(bin) * step, static_cast<float>(head.m_binCount - 2));
            const std::size_t below = static_cast<std::size_t>(place);
            m_magnitudes[row * binCount + bin] =
                from[below] + (from[below + 1] - from[below]) * (place - static_cast<float>(below));
        }
    }
}

Hrtf::Blend Hrtf::blendFor(Direction direction) const noexcept
{
    const float column = direction.azimuthDeg() / kGridDeg + kRingNodes;
    const float ring = std::clamp((direction.elevationDeg() + 90) / kGridDeg, 0.0F, kRings - 1.001F);
    const float across = column - std::floor(column);
    const float up = ring - std::floor(ring);

    Blend blend{};
    for (std::size_t corner = 0; corner < 4; ++corner) {
        const float weight = (corner % 2 == 0 ? 1 - across : across) * (corner < 2 ? 1 - up : up);
        if (weight > 0) {
            const std::size_t node = (static_cast<std::size_t>(ring) + corner / 2) * kRingNodes +
                                     (static_cast<std::size_t>(column) + corner % 2) % kRingNodes;
            blend.ears[0][blend.count] = {.values = magnitudes(node, 0), .weight = weight};
            blend.ears[1][blend.count++] = {.values = magnitudes(node, 1), .weight = weight};
            blend.leadTurnsPerBin += weight * m_leadSeconds[node] * static_cast<float>(m_binHz);
        }
    }
    return blend;
}

void Hrtf::respond(Direction direction, EarResponse &response) const noexcept
{
    const Blend blend = blendFor(direction);
    sumRows(std::span(blend.ears[0]).first(blend.count), response.left);
    sumRows(std::span(blend.ears[1]).first(blend.count), response.right);
    response.leadTurnsPerBin = blend.leadTurnsPerBin;
}

std::array<std::complex<float>, 2> Hrtf::respondAt(Direction direction, float bin) const noexcept
{
    const Blend blend = blendFor(direction);
    const std::size_t below = std::min(static_cast<std::size_t>(bin), m_binCount - 2);
    const float fraction = std::min(bin - static_cast<float>(below), 1.0F);
    std::array<float, 2> gains{};
    for (std::size_t ear = 0; ear < 2; ++ear) {
        for (const WeightedRow &row : std::span(blend.ears[ear]).first(blend.count)) {
            gains[ear] += row.weight * (row.values[below] + (row.values[below + 1] - row.values[below]) * fraction);
        }
    }
    const std::complex<float> halfLead = std::polar(1.0F, std::numbers::pi_v<float> * blend.leadTurnsPerBin * bin);
    return {gains[0] * halfLead, gains[1] * std::conj(halfLead)};
}

std::span<float> Hrtf::magnitudes(std::size_t node, std::size_t ear) noexcept
{
    return std::span(m_magnitudes).subspan((2 * node + ear) * m_binCount, m_binCount);
}

const float *Hrtf::magnitudes(std::size_t node, std::size_t ear) const noexcept
{
    return &m_magnitudes[(2 * node + ear) * m_binCount];
}

} // namespace sough
