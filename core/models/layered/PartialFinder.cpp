#include "core/models/layered/PartialFinder.h"

#include "core/dsp/Averages.h"
#include "core/dsp/Fft.h"
#include "core/dsp/Windows.h"
#include "core/models/layered/PeakTracks.h"

#include <numeric>

namespace sough {
namespace {

constexpr std::size_t kPartialWindowFrames = 8192;
constexpr std::size_t kPartialHopFrames = kPartialWindowFrames / kOverlap;
constexpr double kBinHz = static_cast<double>(kReferenceRateHz) / kPartialWindowFrames;
constexpr std::size_t kPartialBins = 3400;
/// Frames on each side in the average that finds faint, steady peaks, and that smooths narrow noise.
constexpr std::size_t kAveragingReach = 4;
constexpr double kSmoothingReach = 7;
constexpr std::size_t kMostAtOnce = 12;
/// Of a tone under a Hann window, in bins squared.
constexpr double kWindowVariance = 1.0 / 3;

/// The mean over a track, weighted by power, of a peak's own variance beyond the window's.
double ownVariance(const PeakTrack &track)
{
    double power = 0;
    double moment = 0;
    for (const Peak &peak : track) {
        power += peak.power;
        moment += peak.power * (peak.variance - kWindowVariance);
    }
    return moment / power;
}

/// Narrow noise swells and fades at random. A tone's level changes no more than the noise under it explains.
bool isTone(const PeakTrack &track)
{
    constexpr double kWidestToneBins = 2;
    std::vector<double> changes;
    for (std::size_t index = 2; index + 2 < track.size(); ++index) {
        const double bendDb = dbFromPower(track[index].power) -
                              (dbFromPower(track[index - 2].power) + dbFromPower(track[index + 2].power)) / 2;
        const double chanceDb = 10 * std::sqrt(track[index].floor / (track[index].power + track[index].floor));
        changes.push_back(std::abs(bendDb) / (0.7 + chanceDb));
    }
    std::ranges::sort(changes);
    return !changes.empty() && changes[changes.size() / 2] < 1 &&
           ownVariance(track) < kWidestToneBins * kWidestToneBins;
}

/// The renderer makes narrow noise fluctuate anew, so its measured fluctuation is averaged away.
/// Returns the width that the peaks' spread and their jitter make together.
double smoothNoise(PeakTrack &track)
{
    const PeakTrack measured = track;
    double power = 0;
    double jitter = 0;
    for (std::size_t index = 0; index < track.size(); ++index) {
        double weights = 0;
        double powers = 0;
        double moment = 0;
        for (std::size_t other = std::max<std::size_t>(index, 7) - 7; other < std::min(index + 8, track.size());
             ++other) {
            const double weight = raisedCosine(
                1 - std::abs(static_cast<double>(measured[other].frame) - static_cast<double>(measured[index].frame)) /
                        kSmoothingReach);
            weights += weight;
            powers += weight * measured[other].power;
            moment += weight * measured[other].power * measured[other].bin;
        }
        track[index].power = powers / weights;
        track[index].bin = powers > 0 ? moment / powers : measured[index].bin;
        power += measured[index].power;
        jitter += measured[index].power * std::pow(measured[index].bin - track[index].bin, 2);
    }
    // An even band of width w has a variance of w² / 12.
    return std::clamp(kBinHz * std::sqrt(12 * std::max(ownVariance(measured) + jitter / power, 0.0)), 2.0,
                      Partial::kWidestHz);
}

class PartialFinder {
public:
    PartialFinder(Excerpt &excerpt, ThreadPool &pool)
        : m_excerpt(excerpt),
          m_pool(pool),
          m_powers((excerpt.frameCount() - kPartialWindowFrames) / kPartialHopFrames + 1,
                   std::vector<float>(kPartialBins))
    {
        const double energy = energyOf(m_window);
        pool.forEach(m_powers.size(), [&](std::size_t frame, std::size_t worker) {
            Fft &fft = m_ffts[worker];
            const float scale =
                static_cast<float>(2 / (energy * kPartialWindowFrames * static_cast<double>(excerpt.channels.size())));
            for (const std::vector<float> &samples : excerpt.channels) {
                transform(samples, frame, fft);
                for (std::size_t bin = 0; bin < kPartialBins; ++bin) {
                    m_powers[frame][bin] += scale * powerOf(fft.bins()[bin]);
                }
            }
        });
    }

    std::vector<PeakTrack> findTracks() const
    {
        std::vector<std::vector<Peak>> peaks(m_powers.size());
        m_pool.forEach(m_powers.size(), [&](std::size_t frame, std::size_t /*worker*/) {
            if (coverage(frame) == 0) {
                return;
            }
            const std::size_t first = std::max(frame, kAveragingReach) - kAveragingReach;
            std::vector<float> averaged(kPartialBins);
            const std::size_t until = std::min(frame + kAveragingReach + 1, m_powers.size());
            double covered = 0;
            for (std::size_t other = first; other < until; ++other) {
                std::ranges::transform(averaged, m_powers[other], averaged.begin(), std::plus());
                covered += coverage(other);
            }
            std::ranges::for_each(
                averaged, [scale = static_cast<float>(coverage(frame) / covered)](float &power) { power *= scale; });
            peaks[frame] = pickPeaks(m_powers[frame], averaged, frame);
        });
        return trackPeaks(peaks, kMostAtOnce);
    }

    /// Brings each peak's bins down to its floor.
    void takeOut(const std::vector<PeakTrack> &tracks)
    {
        std::vector<std::vector<const Peak *>> byFrame(m_powers.size());
        for (const PeakTrack &track : tracks) {
            std::ranges::for_each(track, [&](const Peak &peak) { byFrame[peak.frame].push_back(&peak); });
        }
        m_pool.forEach(m_excerpt.channels.size(), [&](std::size_t channel, std::size_t worker) {
            std::vector<float> &samples = m_excerpt.channels[channel];
            const std::vector<float> before = tracks.empty() ? std::vector<float>() : samples;
            for (std::size_t frame = 0; frame < byFrame.size(); ++frame) {
                if (!byFrame[frame].empty()) {
                    transform(before, frame, m_ffts[worker]);
                    subtract(byFrame[frame], frame, m_ffts[worker], samples);
                }
            }
        });
    }

    /// Only the part within the core.
    Partial partialOf(PeakTrack track) const
    {
        // A window that is mostly outside the recording says little of a level.
        std::erase_if(track, [this](const Peak &peak) { return coverage(peak.frame) < 0.3; });
        std::ranges::for_each(track, [this](Peak &peak) { peak.power /= coverage(peak.frame); });
        Partial partial;
        if (std::ranges::none_of(track, [](const Peak &peak) { return peak.power > 0; })) {
            return partial;
        }
        partial.widthHz = isTone(track) ? 0 : smoothNoise(track);
        const auto add = [&](std::size_t centre, const Peak &peak, bool sounds) {
            if (centre >= m_excerpt.coreFrom() && centre <= m_excerpt.coreUntil()) {
                partial.points.push_back({.seconds = m_excerpt.secondsAt(static_cast<double>(centre)),
                                          .hz = peak.bin * kBinHz,
                                          .levelDb = dbFromPower(sounds ? peak.power : 0)});
            }
        };
        // It fades in and out, unless it reaches an end of the recording.
        const std::size_t first = centreOf(track.front().frame) - kPartialHopFrames;
        const std::size_t last = centreOf(track.back().frame) + kPartialHopFrames;
        add(first, track.front(), first <= m_excerpt.recordedFrom);
        std::ranges::for_each(track, [&](const Peak &peak) { add(centreOf(peak.frame), peak, true); });
        add(last, track.back(), last >= m_excerpt.recordedUntil);
        return partial;
    }

private:
    static std::size_t centreOf(std::size_t frame) { return frame * kPartialHopFrames + kPartialWindowFrames / 2; }

    /// The share of the window's energy that lies within the recording.
    double coverage(std::size_t frame) const
    {
        const auto energyBefore = [&](std::size_t edge) {
            const double place = std::clamp(
                (static_cast<double>(edge) - static_cast<double>(frame * kPartialHopFrames)) / kPartialWindowFrames,
                0.0, 1.0);
            return place - 2 * std::sin(2 * kPi * place) / (3 * kPi) + std::sin(4 * kPi * place) / (12 * kPi);
        };
        return std::max(energyBefore(m_excerpt.recordedUntil) - energyBefore(m_excerpt.recordedFrom), 0.0);
    }

    void transform(const std::vector<float> &samples, std::size_t frame, Fft &fft) const
    {
        std::ranges::transform(m_window, std::span(samples).subspan(frame * kPartialHopFrames), fft.samples().begin(),
                               std::multiplies());
        fft.forward();
    }

    void subtract(const std::vector<const Peak *> &peaks, std::size_t frame, Fft &fft,
                  std::vector<float> &samples) const
    {
        // Hann's squares add up to 3/2 at this overlap.
        constexpr float kScale = 2.0F / (3 * kPartialWindowFrames);
        std::vector<float> gains(fft.bins().size());
        for (const Peak *const peak : peaks) {
            for (std::size_t bin = peak->firstBin; bin < peak->untilBin; ++bin) {
                gains[bin] = m_powers[frame][bin] > peak->floor
                                 ? kScale * (1 - std::sqrt(peak->floor / m_powers[frame][bin]))
                                 : 0;
            }
        }
        std::ranges::transform(fft.bins(), gains, fft.bins().begin(), std::multiplies());
        fft.inverse();
        for (std::size_t index = 0; index < kPartialWindowFrames; ++index) {
            samples[frame * kPartialHopFrames + index] -= m_window[index] * fft.samples()[index];
        }
    }

    Excerpt &m_excerpt;
    ThreadPool &m_pool;
    FloatBuffer m_window = hannWindow(kPartialWindowFrames);
    std::deque<Fft> m_ffts = m_pool.oneEach<Fft>(kPartialWindowFrames);
    /// By frame and bin: the mean square, averaged over the channels.
    std::vector<std::vector<float>> m_powers;
};

} // namespace

std::vector<Partial> extractPartials(Excerpt &excerpt, ThreadPool &pool)
{
    PartialFinder finder(excerpt, pool);
    const std::vector<PeakTrack> tracks = finder.findTracks();
    finder.takeOut(tracks);
    std::vector<Partial> partials(tracks.size());
    std::ranges::transform(tracks, partials.begin(), [&](const PeakTrack &track) { return finder.partialOf(track); });
    std::erase_if(partials, [](const Partial &partial) { return partial.points.size() < 2; });
    return partials;
}

void appendPartials(std::vector<Partial> found, const Excerpt &excerpt, std::vector<Partial> &partials)
{
    const double seamSeconds = excerpt.secondsAt(static_cast<double>(excerpt.coreFrom()));
    std::vector<std::size_t> open;
    for (std::size_t index = 0; index < partials.size(); ++index) {
        if (partials[index].points.back().seconds == seamSeconds) {
            open.push_back(index);
        }
    }
    for (Partial &partial : found) {
        const std::vector<std::size_t>::iterator earlier = std::ranges::find_if(open, [&](std::size_t index) {
            const Partial &before = partials[index];
            const bool isLike =
                before.isTrain() == partial.isTrain() && (!partial.isTrain() || before.widthHz == partial.widthHz);
            return isLike && before.points.back().seconds == partial.points.front().seconds &&
                   std::abs(before.points.back().hz - partial.points.front().hz) < kBinHz;
        });
        if (earlier == open.end()) {
            partials.push_back(std::move(partial));
        } else {
            partials[*earlier].points.insert(partials[*earlier].points.end(), partial.points.begin() + 1,
                                             partial.points.end());
        }
    }
}

} // namespace sough
