#include "core/io/LayoutFile.h"

#include "core/io/Files.h"
#include "core/io/Json.h"

namespace sough {

Layout readSpeakers(const JsonField &object, const WarningSink &warnings)
{
    constexpr std::array<std::string_view, 3> kKnown{"azimuth", "elevation", "name"};
    std::vector<Speaker> speakers;
    for (const JsonField &item : object["speakers"].items()) {
        item.warnOfUnknown(kKnown, warnings);
        speakers.push_back({.azimuthDeg = item["azimuth"].number(-720, 720),
                            .elevationDeg = item.has("elevation") ? item["elevation"].number(-90, 90) : 0,
                            .role = SpeakerRole::None});
    }
    return Layout::custom(std::move(speakers));
}

Layout loadLayout(const std::string &nameOrFile, const std::filesystem::path &folder, const WarningSink &warnings)
{
    if (extensionOf(nameOrFile) != ".json") {
        return Layout::named(nameOrFile);
    }
    const std::filesystem::path path = folder / nameOrFile;
    const std::string text = readText(path);
    return naming(path, [&] { return readSpeakers(JsonField(parseJson(text), ""), warningsAbout(path, warnings)); });
}

} // namespace sough
