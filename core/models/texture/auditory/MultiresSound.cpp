#include "core/models/texture/auditory/MultiresSound.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "core/models/texture/FineSpectrum.h"
#include "core/models/texture/Survey.h"
#include "core/models/texture/auditory/Timeline.h"
#include "core/models/texture/auditory/TimelineChange.h"

namespace sough {
namespace {

constexpr std::uint32_t kHigherMoments = bitOf(Stat::Skew) | bitOf(Stat::Kurtosis);
constexpr std::array<std::uint32_t, MultiresSound::kVariants.size()> kVariantClassesOff{
    kHigherMoments, kHigherMoments | bitOf(Stat::Correlation), 0, bitOf(Stat::C1) - bitOf(Stat::Mean)};

void requireLength(double seconds)
{
    if (seconds > MultiresSound::kMostSeconds || seconds < 0.1) {
        throw Error("a multires sound lasts from 0.1 to " + formatNumber(MultiresSound::kMostSeconds) + " s, not " +
                    formatNumber(seconds, 3));
    }
}

Envelope pictureOf(const TextureData &data)
{
    const Table powers = relativePowers(data.tables, BlockGrid(data.durationSeconds).steps);
    Envelope picture(kCellSteps / kStepRateHz, data.durationSeconds);
    std::vector<float> gains(powers.rows);
    for (std::size_t row = 0; row < Envelope::rowsFor(picture.hopSeconds(), data.durationSeconds); ++row) {
        for (std::size_t band = 0; band < gains.size(); ++band) {
            gains[band] = valueAt(powers.row(band), static_cast<double>(row) - 0.5);
        }
        FineValues fine = spreadOverFineBands(gains);
        std::ranges::transform(fine, data.spectrum, fine.begin(), std::multiplies());
        picture.append(LevelRow::fromPowers(joinBands(fine)));
    }
    return picture;
}

} // namespace

MultiresSound::MultiresSound(const TextureData &data) : TextureSound(data, pictureOf(data)) {}

SoundPtr MultiresSound::analyse(Recording &recording, const AnalysisSettings &settings, const Progress &progress)
{
    const Survey survey(recording, kMostSeconds, progress);
    ThreadPool workers(1);
    TextureData data = survey.data();
    data.controls.classesOff = kVariantClassesOff.at(settings.variantAmong(kVariants));
    data.tables = emptyTimeline(BlockGrid(data.durationSeconds).steps);
    survey.forEachPiece([&](const Survey::Piece &piece) {
        const Circle circle = Circle::around(piece.samples.size() / kStepFrames);
        AuditoryModel model(AuditoryKind::Multiresolution, circle, normalised(data.spectrum), workers);
        model.measure(circle.binsAround(piece.samples));
        addToTimeline(model, piece.block * BlockGrid::kBlockSteps, circle.usedSteps,
                      1 / static_cast<float>(survey.liveChannelCount()), data.tables);
    });
    for (auto &[name, table] : data.tables) {
        table.coarsen();
    }
    return std::make_shared<MultiresSound>(data);
}

SoundPtr MultiresSound::restore(const SoundRecord &record, double stereoCorrelation)
{
    TextureData data = restoreData(record, stereoCorrelation);
    requireLength(data.durationSeconds);
    data.tables = restoreTables(record, emptyTimeline(BlockGrid(data.durationSeconds).steps));
    return std::make_shared<MultiresSound>(data);
}

std::span<const StatisticClass> MultiresSound::classes() const noexcept
{
    return std::span(kAuditoryClasses).first(static_cast<std::size_t>(Stat::C1));
}

Tables MultiresSound::changedTables(const TextureChange &change) const
{
    requireLength(change.durationSeconds);
    return changedTimeline(data().tables, BlockGrid(durationSeconds()).steps, change);
}

TakePlan MultiresSound::planFor(double seconds) const
{
    constexpr double kSetSeconds = 40;
    requireLength(seconds);
    return {.variants = static_cast<std::size_t>(std::clamp(kSetSeconds / seconds, 1.0, 4.0)),
            .followsTime = true,
            .blocks = BlockGrid(seconds).blocks,
            .stepSeconds = BlockGrid::kBlockSteps / kStepRateHz};
}

Take MultiresSound::realise(const TakeOrder &order) const
{
    return impose(blockTarget(data(), order.block), order);
}

} // namespace sough
