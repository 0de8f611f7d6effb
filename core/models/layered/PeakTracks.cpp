#include "core/models/layered/PeakTracks.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace sough {
namespace {

constexpr std::size_t kLongestGapFrames = 3;
/// The window itself spreads an instant over 2.1 frames, by the measure of lastingFrames().
constexpr double kLeastLastingFrames = 4.5;

double trackEnergy(const PeakTrack &track)
{
    return std::transform_reduce(track.begin(), track.end(), 0.0, std::plus(),
                                 [](const Peak &peak) { return peak.power; });
}

/// How many frames of equal power would be as concentrated in time.
double lastingFrames(const PeakTrack &track)
{
    const double squares = std::transform_reduce(track.begin(), track.end(), 0.0, std::plus(),
                                                 [](const Peak &peak) { return peak.power * peak.power; });
    return squares > 0 ? std::pow(trackEnergy(track), 2) / squares : 0;
}

/// How far the peak lies from where the track was heading, as a share of what is allowed.
double strayOf(const PeakTrack &track, const Peak &peak)
{
    const Peak &last = track.back();
    const Peak &earlier = track[track.size() - std::min<std::size_t>(track.size(), 4)];
    const double slope =
        &earlier == &last ? 0 : (last.bin - earlier.bin) / static_cast<double>(last.frame - earlier.frame);
    const double expected = last.bin + slope * static_cast<double>(peak.frame - last.frame);
    const double widthBins = static_cast<double>(last.untilBin - last.firstBin);
    return std::min(std::abs(peak.bin - expected), std::abs(peak.bin - last.bin)) / (2 + widthBins / 3);
}

std::vector<PeakTrack> link(const std::vector<std::vector<Peak>> &frames)
{
    std::vector<PeakTrack> tracks;
    std::vector<std::size_t> open;
    for (std::size_t frame = 0; frame < frames.size(); ++frame) {
        const std::vector<Peak> &peaks = frames[frame];
        std::erase_if(open,
                      [&](std::size_t track) { return frame > tracks[track].back().frame + kLongestGapFrames + 1; });
        std::multimap<double, std::pair<std::size_t, std::size_t>> pairs;
        for (const std::size_t track : open) {
            for (std::size_t peak = 0; peak < peaks.size(); ++peak) {
                if (const double stray = strayOf(tracks[track], peaks[peak]); stray < 1) {
                    pairs.emplace(stray + static_cast<double>(frame - tracks[track].back().frame),
                                  std::pair(track, peak));
                }
            }
        }
        std::vector<bool> taken(peaks.size());
        for (const auto &[stray, pair] : pairs) {
            if (!taken[pair.second] && tracks[pair.first].back().frame != frame) {
                tracks[pair.first].push_back(peaks[pair.second]);
                taken[pair.second] = true;
            }
        }
        for (std::size_t peak = 0; peak < peaks.size(); ++peak) {
            if (!taken[peak]) {
                open.push_back(tracks.size());
                tracks.push_back({peaks[peak]});
            }
        }
    }
    return tracks;
}

} // namespace

std::vector<PeakTrack> trackPeaks(const std::vector<std::vector<Peak>> &frames, std::size_t mostAtOnce)
{
    std::multimap<double, PeakTrack, std::greater<>> byEnergy;
    for (PeakTrack &track : link(frames)) {
        if (lastingFrames(track) >= kLeastLastingFrames) {
            const double energy = trackEnergy(track);
            byEnergy.emplace(energy, std::move(track));
        }
    }
    // A partial fades over the frame on each side of its track.
    std::vector<std::size_t> sounding(frames.size() + 2);
    std::vector<PeakTrack> kept;
    for (auto &[energy, track] : byEnergy) {
        const std::span<std::size_t> span =
            std::span(sounding).subspan(track.front().frame, track.back().frame - track.front().frame + 3);
        if (std::ranges::max(span) < mostAtOnce) {
            std::ranges::for_each(span, [](std::size_t &count) { ++count; });
            kept.push_back(std::move(track));
        }
    }
    return kept;
}

} // namespace sough
