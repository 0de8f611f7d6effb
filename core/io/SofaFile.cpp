#include "core/io/SofaFile.h"

#include "core/base/Error.h"
#include "core/io/Files.h"

#include <mysofa.h>

namespace sough {
namespace {

std::string cause(int code)
{
    switch (code) {
    case MYSOFA_INVALID_ATTRIBUTES:
        return "it does not follow the SimpleFreeFieldHRIR convention of SOFA";
    case MYSOFA_INVALID_DIMENSIONS:
    case MYSOFA_INVALID_DIMENSION_LIST:
        return "it does not hold one source and two ears for each direction";
    case MYSOFA_INVALID_COORDINATE_TYPE:
    case MYSOFA_RECEIVERS_WITH_CARTESIAN_SUPPORTED:
    case MYSOFA_RECEIVERS_WITH_RCI_SUPPORTED:
    case MYSOFA_INVALID_RECEIVER_POSITIONS:
        return "its ears or its listener are not placed as SOFA prescribes";
    case MYSOFA_ONLY_THE_SAME_SAMPLING_RATE_SUPPORTED:
        return "its directions differ in sample rate";
    case MYSOFA_INVALID_FORMAT:
    case MYSOFA_READ_ERROR:
        return "it is not a SOFA file, or is damaged";
    default:
        return "libmysofa cannot read it (its error " + std::to_string(code) + ")";
    }
}

/// Of a set that was measured at several distances, keeps those near the farthest that is common.
void keepFarField(HrirSet &set, std::vector<float> radii)
{
    std::vector<float> sorted = radii;
    std::ranges::sort(sorted);
    const float far = sorted[sorted.size() * 9 / 10];
    std::vector<HrirSet::Measurement> kept;
    for (std::size_t index = 0; index < radii.size(); ++index) {
        if (radii[index] > 0.7F * far) {
            kept.push_back(std::move(set.measurements[index]));
        }
    }
    set.measurements = std::move(kept);
}

HrirSet readHrirs(const std::filesystem::path &path)
{
    int code = MYSOFA_OK;
    const std::unique_ptr<MYSOFA_HRTF, void (*)(MYSOFA_HRTF *)> file(
        mysofa_load(std::filesystem::absolute(path).c_str(), &code), mysofa_free);
    code = file ? mysofa_check(file.get()) : code;
    if (!file || code != MYSOFA_OK) {
        throw Error(cause(code));
    }
    const std::size_t count = file->M;
    const std::size_t taps = file->N;
    if (count == 0 || taps == 0 || file->DataIR.elements != count * 2 * taps ||
        file->SourcePosition.elements != count * 3 || file->DataSamplingRate.elements == 0) {
        throw Error("its arrays do not have the sizes that it states");
    }
    mysofa_tocartesian(file.get());

    HrirSet set{.rateHz = file->DataSamplingRate.values[0], .measurements = std::vector<HrirSet::Measurement>(count)};
    std::vector<float> radii(count);
    for (std::size_t index = 0; index < count; ++index) {
        // SOFA's x is ahead and its y is left.
        const float *const place = file->SourcePosition.values + 3 * index;
        radii[index] = std::hypot(place[0], place[1], place[2]);
        if (!std::isnormal(radii[index])) {
            throw Error("measurement " + std::to_string(index + 1) + " has no direction");
        }
        HrirSet::Measurement &measurement = set.measurements[index];
        measurement.direction = {
            .x = -place[1] / radii[index], .y = place[0] / radii[index], .z = place[2] / radii[index]};
        for (std::size_t ear = 0; ear < 2; ++ear) {
            const float *const first = file->DataIR.values + (2 * index + ear) * taps;
            measurement.taps[ear].assign(first, first + taps);
            // In samples: one pair for each direction, or one for all.
            if (const std::size_t delays = file->DataDelay.elements; delays >= 2) {
                measurement.delaySeconds[ear] =
                    file->DataDelay.values[(delays == 2 * count ? 2 * index : 0) + ear] / set.rateHz;
            }
        }
    }
    keepFarField(set, std::move(radii));
    return set;
}

} // namespace

Hrtf loadHrtf(const std::filesystem::path &path)
{
    const std::filesystem::path file = path.empty() ? SOUGH_DEFAULT_SOFA : path;
    requireReadable(file);
    try {
        return Hrtf(readHrirs(file));
    } catch (const Error &error) {
        throw Error(file, std::string("cannot use it for binaural: ") + error.what());
    }
}

RenderSetupPtr makeRenderSetup(const Layout &layout, const std::filesystem::path &hrtf, const RenderSettings &settings)
{
    if (layout.kind != Layout::Kind::Binaural) {
        return std::make_shared<RenderSetup>(layout, settings);
    }
    const Hrtf head = loadHrtf(hrtf);
    return std::make_shared<RenderSetup>(layout, settings, &head);
}

} // namespace sough
