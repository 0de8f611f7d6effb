#pragma once

#include "core/base/Progress.h"
#include "core/models/Recording.h"
#include "core/models/Sound.h"

namespace sough {

struct AnalysisSettings {
    static constexpr std::size_t kShortestWindowFrames = 64;
    static constexpr std::size_t kLongestWindowFrames = 65536;
    static constexpr std::size_t kShortestHopFrames = 16;

    /// At the reference rate. 0 chooses from how fast the recording changes.
    std::size_t windowFrames = 0;
    /// 0 is a quarter of the window.
    std::size_t hopFrames = 0;
    /// One of the model's variants. Empty is its first.
    std::string variant = {};

    static constexpr double kLowestCutoffHz = 500;
    static constexpr double kHighestCutoffHz = 20000;
    static constexpr double kMostThresholdDb = 80;
    static constexpr std::size_t kHighestLpcOrder = 64;

    /// For finding contacts: the corner of the high-pass, and how far the envelope must rise. 0 chooses.
    double cutoffHz = 0;
    double thresholdDb = 0;
    /// For the resonances of a contact, from its lowest subband up.
    std::array<std::size_t, 4> lpcOrders = {25, 10, 5, 5};
};

/// A kind of sound. The commands, the window and the files know the models through this alone.
struct Model {
    /// Permanent: files and scripts hold it.
    std::string_view name;
    std::string_view summary;
    /// Throws Error if the recording does not suit the model.
    SoundPtr (*analyse)(Recording &, const AnalysisSettings &, const Progress &);
    /// Throws Error if the record is damaged.
    SoundPtr (*restore)(const SoundRecord &, double stereoCorrelation);
    /// The names of its ways to analyse, if it has several. The default comes first.
    std::span<const std::string_view> variants = {};
    /// Whether it has a use for the settings that concern contacts.
    bool findsContacts = false;
};

/// The default comes first.
std::span<const Model> models();
/// Throws Error if there is none of that name.
const Model &findModel(std::string_view name);
/// The index of the variant that the settings name. Throws Error if the model has none of that name.
std::size_t findVariant(const Model &model, const AnalysisSettings &settings);

SoundRecord storeSound(const Sound &sound);
SoundPtr restoreSound(const SoundRecord &record);

} // namespace sough
