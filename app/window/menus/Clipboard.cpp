#include "app/window/menus/Clipboard.h"

#include "core/io/Inputs.h"
#include "core/io/SceneFile.h"
#include "core/io/SoundFile.h"
#include "widgets/Scale.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QMimeData>

// A clip is one line of JSON that says what it is. After it come a scene's text for sources, or a sound file's bytes.
namespace sough::clipboard {
namespace {

constexpr int kClipVersion = 1;

QByteArray withHead(QJsonObject head, std::string_view body = {})
{
    head["version"] = kClipVersion;
    return QJsonDocument(head).toJson(QJsonDocument::Compact).append('\n').append(QByteArrayView(body));
}

QByteArray bytesOf(const std::vector<Source> &sources)
{
    Scene scene;
    scene.sources = sources;
    return withHead({{"kind", "sources"}}, formatScene(scene, {}));
}

QByteArray bytesOf(const std::vector<Keys> &all)
{
    QJsonArray lanes;
    for (const Keys &keys : all) {
        QJsonArray points;
        for (const Curve::Point &point : keys.run.points()) {
            points.append(QJsonArray{point.at, point.value});
        }
        lanes.append(QJsonObject{{"name", toQt(keys.name)},
                                 {"owner", static_cast<int>(keys.owner)},
                                 {"by", toQt(kAxisNames.of(keys.run.axis()))},
                                 {"points", points}});
    }
    return withHead({{"kind", "keys"}, {"lanes", lanes}});
}

QByteArray bytesOf(const Clip &clip)
{
    QJsonObject head{{"kind", "sound"}, {"first_band", clip.region.firstBand}, {"end_band", clip.region.endBand}};
    if (clip.region.layer) {
        head["layer"] = toQt(kLayerNames.of(*clip.region.layer));
    }
    return withHead(head, encodeSound(*cropped(clip.sound, clip.region)));
}

/// A clip brings its sounds with it, so no file that it names is read. Such a source comes with its sound missing.
std::vector<Source> sourcesIn(std::string_view text)
{
    const auto load = [](const std::string &input, const Recipe & /*recipe*/) {
        if (!input.starts_with(kPresetPrefix)) {
            throw Error("it is missing");
        }
        return loadSound(input);
    };
    const Scene scene = parseScene(text, {.folder = {}, .loadSound = load, .warnings = {}, .keepsMissing = true});
    if (scene.sources.empty()) {
        throw Error("it has no sources");
    }
    return {scene.sources.begin(), scene.sources.end()};
}

std::vector<Keys> keysIn(const QJsonArray &lanes)
{
    constexpr double kFarthest = 1e9;
    std::vector<Keys> all;
    for (const QJsonValue lane : lanes) {
        std::vector<Curve::Point> points;
        for (const QJsonValue point : lane["points"].toArray()) {
            points.push_back({.at = point[0].toDouble(HUGE_VAL), .value = point[1].toDouble(HUGE_VAL)});
            if (std::abs(points.back().at) > kFarthest || std::abs(points.back().value) > kFarthest) {
                throw Error("a key is not a pair of numbers");
            }
        }
        const std::optional<Curve::Axis> axis = kAxisNames.find(lane["by"].toString().toStdString());
        if (!axis || points.empty() || lane["owner"].toInt(-1) < 0) {
            throw Error("a lane of keys is not whole");
        }
        all.push_back({.name = lane["name"].toString().toStdString(),
                       .owner = static_cast<std::size_t>(lane["owner"].toInt()),
                       .run = Curve(std::move(points), *axis)});
    }
    if (all.empty()) {
        throw Error("it has no keys");
    }
    return all;
}

Clip clipIn(const QJsonObject &head, std::string_view bytes)
{
    const SoundPtr sound = decodeSound(bytes);
    const Region region{.untilSeconds = sound->durationSeconds(),
                        .firstBand = head["first_band"].toInt(-1),
                        .endBand = head["end_band"].toInt(-1),
                        .layer = kLayerNames.find(head["layer"].toString().toStdString())};
    if (region.firstBand < 0 || region.bandCount() <= 0 || std::cmp_greater(region.endBand, kBandCount) ||
        !sound->hasEditableLayers()) {
        throw Error("it is no selection of a sound");
    }
    return {.sound = sound, .region = region};
}

Content contentOf(const QByteArray &bytes)
{
    const qsizetype cut = bytes.indexOf('\n');
    const QJsonObject head = QJsonDocument::fromJson(bytes.left(std::max<qsizetype>(cut, 0))).object();
    const std::string_view body = std::string_view(bytes.constData(), bytes.size()).substr(cut + 1);
    if (head["version"].toInt() > kClipVersion) {
        throw Error("it was copied from a newer Sough");
    }
    if (head["kind"] == "sources") {
        return sourcesIn(body);
    }
    if (head["kind"] == "keys") {
        return keysIn(head["lanes"].toArray());
    }
    if (head["kind"] == "sound") {
        return clipIn(head, body);
    }
    throw Error("it does not say what it holds");
}

/// Within one process a paste takes the content as it is, and so shares its sounds.
class HeldContent final : public QMimeData {
public:
    explicit HeldContent(Content held) : content(std::move(held)) {}

    QStringList formats() const override { return {toQt(kMimeType)}; }

    const Content content;

private:
    QVariant retrieveData(const QString &mimeType, QMetaType /*type*/) const override
    {
        try {
            return mimeType == toQt(kMimeType) ? std::visit([](const auto &held) { return bytesOf(held); }, content)
                                               : QVariant();
        } catch (const std::exception &) {
            // Qt calls this, and cannot pass an exception on. The other window finds the clip empty, and says so.
            return {};
        }
    }
};

} // namespace

void put(Content content)
{
    QGuiApplication::clipboard()->setMimeData(new HeldContent(std::move(content)));
}

std::optional<Content> take()
{
    const QMimeData *const data = QGuiApplication::clipboard()->mimeData();
    if (const HeldContent *const own = dynamic_cast<const HeldContent *>(data)) {
        return own->content;
    }
    if (data == nullptr || !data->hasFormat(toQt(kMimeType))) {
        return std::nullopt;
    }
    return contentOf(data->data(toQt(kMimeType)));
}

} // namespace sough::clipboard
