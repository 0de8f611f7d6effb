#pragma once

#include "core/models/rolling/RollingSound.h"

// Reading and editing the contacts of a rolling sound. A contact is named by its place in their order.
namespace sough {

struct ContactEdit {
    SoundPtr sound;
    /// Where the contact that was added or changed now is.
    std::size_t index = 0;
};

std::size_t nearestContact(const RollingSound &sound, double seconds) noexcept;
/// The level that its energy would give if it were spread over 10 ms.
double contactLevelDb(const Contact &contact) noexcept;

/// A copy of the nearest contact, as that was struck at about the same place on the surface.
ContactEdit withContactAdded(const RollingSound &sound, double seconds);
/// Moves the contact to `seconds`, and the others of a run of `count` along with it.
ContactEdit withContactChanged(const RollingSound &sound, std::size_t index, double seconds, double gainDb = 0,
                               std::size_t count = 1);
/// Without those from `first` up to `end`. Null if none would be left.
SoundPtr withoutContacts(const RollingSound &sound, std::size_t first, std::size_t end);

/// What the filters of a contact's strike do, as it is heard.
struct ContactSpectrum {
    struct Point {
        double hz;
        /// Per 100 Hz, on the scale of contactLevelDb().
        double levelDb;
    };

    /// All three rise in frequency.
    std::vector<Point> curve;
    std::vector<Point> peaks;
    std::vector<Point> notches;
};

ContactSpectrum spectrumOf(const Contact &contact);

} // namespace sough
