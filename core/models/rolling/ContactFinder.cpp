#include "core/models/rolling/ContactFinder.h"

#include "core/dsp/Averages.h"
#include "core/models/rolling/ContactEnvelope.h"

#include <numeric>

namespace sough {
namespace {

constexpr std::array kCutoffsHz{700.0, 1400.0, 2500.0, 4000.0, 6500.0, 10000.0, 14000.0};
/// Steady noise gives the envelope about this many independent chances a second to rise.
constexpr double kChancesPerSecond = 2000;
/// The share of the contacts that may be such chance rises, and the share by which we doubt that there are any.
constexpr double kFalseShare = 0.02;
constexpr double kDoubt = 3e-4;
/// A contact's echoes rise too, but by much less than it does.
constexpr double kEchoShare = 0.4;
constexpr double kMostEchoDb = 10;

using Rise = ContactEnvelope::Rise;

/// Benjamini and Hochberg's rule: the heights of the greatest rises, as far down as keeps chance to a share of them.
std::vector<double> unlikelyRisesDb(const ContactEnvelope &envelope, double falseShare)
{
    std::vector<double> heightsDb;
    for (const Rise &rise : envelope.rises()) {
        if (!rise.opensRecording) {
            heightsDb.push_back(rise.heightDb);
        }
    }
    std::ranges::sort(heightsDb, std::greater());
    const double chances = kChancesPerSecond * envelope.seconds();
    while (!heightsDb.empty() &&
           chances * envelope.chanceOf(heightsDb.back()) > falseShare * static_cast<double>(heightsDb.size())) {
        heightsDb.pop_back();
    }
    return heightsDb;
}

/// Infinite if there are no contacts.
double chooseRiseDb(const ContactEnvelope &envelope)
{
    if (unlikelyRisesDb(envelope, kDoubt).empty()) {
        return HUGE_VAL;
    }
    const std::vector<double> heightsDb = unlikelyRisesDb(envelope, kFalseShare);
    return std::max(heightsDb.back(), std::min(kEchoShare * medianOf(std::vector(heightsDb)), kMostEchoDb));
}

std::vector<Rise> risesFrom(const ContactEnvelope &envelope, double leastDb)
{
    std::vector<Rise> rises = envelope.rises();
    std::erase_if(rises, [leastDb](const Rise &rise) { return rise.heightDb < leastDb; });
    return rises;
}

/// Many clear contacts are worth more than a few huge ones.
double meritOf(const std::vector<Rise> &rises) noexcept
{
    return std::accumulate(rises.begin(), rises.end(), 0.0,
                           [](double sum, const Rise &rise) { return sum + std::sqrt(std::min(rise.heightDb, 20.0)); });
}

/// The middle of the range of levels that most rises pass through.
double busiestLevelDb(const std::vector<Rise> &rises)
{
    std::vector<std::pair<double, int>> ends;
    for (const Rise &rise : rises) {
        ends.emplace_back(rise.fromDb, 1);
        ends.emplace_back(rise.fromDb + rise.heightDb, -1);
    }
    std::ranges::sort(ends);
    double levelDb = HUGE_VAL;
    int most = 0;
    int passing = 0;
    for (std::size_t index = 0; index + 1 < ends.size(); ++index) {
        passing += ends[index].second;
        if (passing > most) {
            most = passing;
            levelDb = (ends[index].first + ends[index + 1].first) / 2;
        }
    }
    return levelDb;
}

FoundContacts contactsIn(const ContactEnvelope &envelope, const ContactSearch &search)
{
    const bool given = search.thresholdDb > 0;
    FoundContacts found{.frames = {}, .cutoffHz = envelope.cutoffHz(), .thresholdDb = search.thresholdDb};
    if (search.published) {
        const double medianDb = envelope.medianDb();
        if (!given) {
            found.thresholdDb = busiestLevelDb(risesFrom(envelope, chooseRiseDb(envelope))) - medianDb;
        }
        found.frames = envelope.crossings(medianDb + found.thresholdDb);
        return found;
    }
    found.thresholdDb = given ? search.thresholdDb : chooseRiseDb(envelope);
    for (const Rise &rise : risesFrom(envelope, found.thresholdDb)) {
        found.frames.push_back(rise.frame);
    }
    return found;
}

} // namespace

FoundContacts findContacts(const Channels &channels, const ContactSearch &search, const Progress &progress)
{
    const std::span<const double> cutoffsHz =
        search.cutoffHz > 0 ? std::span(&search.cutoffHz, 1) : std::span<const double>(kCutoffsHz);
    const std::vector<double> spectrum = ContactEnvelope::spectrumOf(channels);
    FoundContacts best;
    double bestMerit = -1;
    for (std::size_t index = 0; index < cutoffsHz.size(); ++index) {
        progress.report(static_cast<double>(index) / static_cast<double>(cutoffsHz.size()));
        const ContactEnvelope envelope(channels, spectrum, cutoffsHz[index], !search.published);
        if (const double merit = meritOf(risesFrom(envelope, chooseRiseDb(envelope))); merit > bestMerit) {
            bestMerit = merit;
            best = contactsIn(envelope, search);
        }
    }
    return best;
}

} // namespace sough
