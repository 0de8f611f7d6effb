#include "core/models/layered/trains/TrainFinder.h"

#include "core/models/layered/BedSmoother.h"
#include "core/models/layered/trains/HarmonicComb.h"
#include "core/models/layered/trains/PulseRates.h"

namespace sough {
namespace {

Partial trainOf(const Excerpt &excerpt, const RateCourse &course, const std::vector<BandValues> &powers, double widthHz,
                double sharpness)
{
    Partial train{.points = {}, .widthHz = widthHz, .sharpness = sharpness};
    const auto add = [&](std::size_t frame, const BandValues &groups) {
        if (frame >= excerpt.coreFrom() && frame <= excerpt.coreUntil()) {
            train.points.push_back(
                {.seconds = excerpt.secondsAt(static_cast<double>(frame)), .hz = course.hzAt(frame)});
            train.points.back().setHarmonics(groups);
        }
    };
    // It fades in and out, with the timbre that it has at its ends.
    const auto faint = [](BandValues groups) {
        std::ranges::for_each(groups, [](float &power) { power *= 1e-6F; });
        return groups;
    };
    add(course.firstFrame - course.stepFrames, faint(powers.front()));
    for (std::size_t step = 0; step < powers.size(); ++step) {
        add(course.frameAt(step), powers[step]);
    }
    add(course.lastFrame() + course.stepFrames, faint(powers.back()));
    return train;
}

/// The renderer's noise fluctuates anew, so the chance in the measured powers is averaged away.
std::vector<BandValues> smoothedLoss(std::vector<BandValues> before, const std::vector<BandValues> &after)
{
    std::vector<float> losses(before.size());
    for (std::size_t group = 0; group < kBandCount; ++group) {
        std::ranges::transform(before, after, losses.begin(), [group](const BandValues &from, const BandValues &to) {
            return from[group] - to[group];
        });
        const std::vector<float> smooth = blurred(blurred(losses, 1), 2);
        for (std::size_t step = 0; step < before.size(); ++step) {
            before[step][group] = std::max(smooth[step], 0.0F);
        }
    }
    return before;
}

} // namespace

std::vector<Partial> extractTrains(Excerpt &excerpt, ThreadPool &pool)
{
    std::vector<Partial> trains;
    std::deque<HarmonicComb> combs;
    {
        const Flutter flutter(excerpt, pool);
        for (const RateCourse &course : findPulseRates(flutter, pool)) {
            HarmonicComb &comb = combs.emplace_back(excerpt, course, pool);
            trains.push_back(trainOf(excerpt, comb.course(), comb.takeOut(), 0, flutter.depthAlong(course)));
        }
    }
    if (combs.empty()) {
        return {};
    }
    Flutter rest(excerpt, pool);
    for (HarmonicComb &comb : combs) {
        std::vector<BandValues> before = comb.groupPowers();
        if (const double sharpness = rest.takeOut(comb.course()); sharpness > 0) {
            trains.push_back(trainOf(excerpt, comb.course(), smoothedLoss(std::move(before), comb.groupPowers()),
                                     Partial::kWidestHz, sharpness));
        }
    }
    std::erase_if(trains, [](const Partial &train) { return train.points.size() < 2; });
    return trains;
}

} // namespace sough
