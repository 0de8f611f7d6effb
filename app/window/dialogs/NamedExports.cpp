#include "app/window/dialogs/NamedExports.h"

#include "core/base/Limits.h"
#include "widgets/Scale.h"

#include <QCoreApplication>
#include <QSettings>

namespace sough {
namespace {

constexpr const char *kNamedExportsKey = "export/named";

QVariantMap storedExports()
{
    return QSettings().value(kNamedExportsKey).toMap();
}

std::optional<Delivery> deliveryFrom(const QVariantMap &stored)
{
    const auto indexIn = [&stored](std::span<const std::string_view> words, const char *key) {
        return static_cast<std::size_t>(std::ranges::find(words, stored[key].toString().toStdString()) - words.begin());
    };
    const std::size_t container = indexIn(kContainerNames.words, "format");
    const std::size_t samples = indexIn(kSampleFormatNames.words, "bits");
    const int rateHz = stored["rate"].toInt();
    const double lufs = stored["loudness"].toDouble();
    const double amount = stored["variationAmount"].toDouble();
    if (container == kContainerNames.words.size() || samples == kSampleFormatNames.words.size() ||
        rateHz < kMinRateHz || rateHz > kMaxRateHz || !std::isfinite(lufs + amount)) {
        return std::nullopt;
    }
    const std::string layout = stored["layout"].toString().toStdString();
    try {
        return Delivery{.container = static_cast<Container>(container),
                        .samples = static_cast<SampleFormat>(samples),
                        .rateHz = rateHz,
                        .layout = layout.empty() ? layout : Layout::named(layout).name,
                        .lufs = lufs < 0 ? std::optional(std::clamp(lufs, -60.0, -5.0)) : std::nullopt,
                        .loop = stored["loop"].toBool(),
                        .stems = stored["stems"].toBool(),
                        .variations = std::clamp(stored["variations"].toInt(), 0, 9999),
                        .variationAmount = std::clamp(amount, 0.0, 1.0)};
    } catch (const Error &) {
        return std::nullopt;
    }
}

} // namespace

std::vector<NamedExport> namedExports()
{
    std::vector<NamedExport> all{
        {.name = QCoreApplication::translate("NamedExport", "Film 5.1"), .delivery = {.layout = "5.1"}},
        {.name = QCoreApplication::translate("NamedExport", "Game loop"),
         .delivery = {.samples = SampleFormat::Int16, .layout = "stereo", .lufs = -23, .loop = true}},
        {.name = QCoreApplication::translate("NamedExport", "Web stereo"),
         .delivery = {.container = Container::Ogg, .layout = "stereo", .lufs = -16}},
        {.name = QCoreApplication::translate("NamedExport", "YouTube ambiX"), .delivery = {.layout = "ambix1"}}};
    const QVariantMap stored = storedExports();
    for (const QString &name : stored.keys()) {
        if (const std::optional<Delivery> delivery = deliveryFrom(stored[name].toMap())) {
            all.push_back({.name = name, .delivery = *delivery, .isOwn = true});
        }
    }
    return all;
}

void saveNamedExport(const QString &name, const Delivery &delivery)
{
    QVariantMap stored = storedExports();
    stored[name] = QVariantMap{{"format", toQt(kContainerNames.of(delivery.container))},
                               {"bits", toQt(kSampleFormatNames.of(delivery.samples))},
                               {"rate", delivery.rateHz},
                               {"layout", toQt(delivery.layout)},
                               {"loudness", delivery.lufs.value_or(0)},
                               {"loop", delivery.loop},
                               {"stems", delivery.stems},
                               {"variations", delivery.variations},
                               {"variationAmount", delivery.variationAmount}};
    QSettings().setValue(kNamedExportsKey, stored);
}

void removeNamedExport(const QString &name)
{
    QVariantMap stored = storedExports();
    stored.remove(name);
    QSettings().setValue(kNamedExportsKey, stored);
}

} // namespace sough
