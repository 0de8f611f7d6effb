#pragma once

#include "core/io/AudioFormat.h"

#include <QString>

#include <optional>

namespace sough {

/// What kind of file an export makes, whichever scene and whichever part of it that is of.
struct Delivery {
    Container container = Container::Wav;
    SampleFormat samples = SampleFormat::Int24;
    int rateHz = 48000;
    /// A name for Layout::named(). Empty for the scene's own layout.
    std::string layout;
    std::optional<double> lufs = std::nullopt;
    bool loop = false;
    bool stems = false;
    int variations = 0;
    double variationAmount = 0;

    bool operator==(const Delivery &) const = default;
};

struct NamedExport {
    QString name;
    Delivery delivery;
    bool isOwn = false;
};

/// Sough's, and then the user's own. One of those that makes no sense is left out.
std::vector<NamedExport> namedExports();
/// Replaces one of the user's own that has that name.
void saveNamedExport(const QString &name, const Delivery &delivery);
void removeNamedExport(const QString &name);

} // namespace sough
