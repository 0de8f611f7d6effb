#include "core/dsp/Units.h"
#include "core/presets/Bubble.h"
#include "core/presets/Families.h"

namespace sough {
namespace {

constexpr ControlFields kStreamControls{
    {.id = "flow",
     .label = "Flow",
     .unit = "l/s",
     .minimum = 1,
     .maximum = 5000,
     .decimals = 0,
     .logarithmic = true,
     .tip = "From a trickle of single bubbles to the roar of a waterfall"},
    {.id = "bubbles",
     .label = "Bubble radius",
     .unit = "mm",
     .minimum = 1,
     .maximum = 8,
     .decimals = 1,
     .logarithmic = true,
     .tip = "Small bubbles tinkle, and large ones gurgle"},
};

struct Brook {
    explicit Brook(const Instant &now) noexcept
        : hz(bubbleHz(now.controls[1])),
          torrent(std::log10(now.controls[0]) / 3.7),
          levelDb(-37.3 + (9 + 4 * torrent) * torrent +
                  (1.1 - 0.8 * torrent) * turbulence(now.keyOf(0), 1.5 * now.seconds, 4))
    {
    }

    double hz;
    /// From a trickle at 0 to a roar at 1.
    double torrent;
    double levelDb;
};

void drawStreamRow(const Instant &now, Row &row) noexcept
{
    const Brook brook(now);
    const double torrent = brook.torrent;
    // The bubbles that are too many to tell apart. No bubble rings below the largest, so the spectrum has an edge.
    const double mergedDb = brook.levelDb - 7 * std::pow(1 - torrent, 3);
    row.add({.centreHz = 0.85 * brook.hz, .riseDbPerOctave = 13 - 7 * torrent, .fallDbPerOctave = 4}, mergedDb);
    row.add({.centreHz = 5500, .riseDbPerOctave = 7, .fallDbPerOctave = 9}, mergedDb - 14);
    // A plunging jet makes clouds so dense that each rings as one large bubble.
    row.add({.centreHz = 0.2 * brook.hz, .riseDbPerOctave = 4, .fallDbPerOctave = 6},
            brook.levelDb - 20 + 13 * torrent * torrent);
    row.ripple(now.keyOf(1), 60 * now.seconds, 2.6 - 2 * torrent);
}

void drawStreamEvents(const Instant &now, Cell &cell) noexcept
{
    const Brook brook(now);
    const double torrent = brook.torrent;
    // The more there are, the less one of them stands out.
    const double bubbleDb = brook.levelDb - 2 - 15 * torrent * torrent - 2 * torrent;
    const Bubbles cloud{.lowestHz = 0.45 * brook.hz, .octaves = 4.5, .levelDb = bubbleDb - 3.5, .fallDbPerOctave = 0.3};
    const double busyness = std::min(0.35 + 2 * torrent, 1.0);
    cell.scatter(0, 200 * busyness, [&](double seconds, Dice &dice) { cell.add(seconds, cloud.draw(dice)); });

    const Bubbles spray{.lowestHz = 1.6 * brook.hz, .octaves = 2.6, .levelDb = bubbleDb + 1, .fallDbPerOctave = 2};
    cell.scatter(1, 45 * busyness, [&](double seconds, Dice &dice) { spray.splash(cell, seconds, dice); });

    // Behind each stone a hollow closes again and again, on pockets of air of much the same size.
    constexpr int kStones = 3;
    for (int stone = 0; stone < kStones; ++stone) {
        const RandomKey key = now.keyOf(10 + stone);
        const double perSecond = 3 * std::exp(0.8 * drift(key, 2 * now.seconds));
        cell.scatter(2 + stone, perSecond, [&](double seconds, Dice &dice) {
            const double octaves = -1.35 + 0.4 * stone + 0.15 * drift(childKey(key, -1), 0.3 * seconds);
            const double hz = brook.hz * std::exp2(octaves + dice.between(-0.25, 0.25));
            const double levelDb = bubbleDb + dice.between(-8, 3);
            cell.add(seconds, bubble(hz, levelDb, dice.between(0.05, 0.4)), (stone + 0.5) / kStones);
        });
    }
}

constexpr Generator kStream{.controls = kStreamControls,
                            .lengthSeconds = [](const ControlValues &) noexcept { return 14.0; },
                            .drawRow = drawStreamRow,
                            .hopsPerRow = 2,
                            .longBands = 4,
                            .drawEvents = drawStreamEvents,
                            .mostEvents = 24,
                            .reachSeconds = kBubbleReachSeconds,
                            .stereoCorrelation = 0.6};

} // namespace

std::vector<Preset> streamPresets()
{
    return {{.name = "stream",
             .summary = "A brook bubbling over stones",
             .family = "Water",
             .generator = &kStream,
             .values = {20, 3}},
            {.name = "waterfall",
             .summary = "Water roaring into a pool",
             .family = "Water",
             .generator = &kStream,
             .values = {3000, 4.5}}};
}

} // namespace sough
