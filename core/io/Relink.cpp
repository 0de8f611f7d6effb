#include "core/io/Relink.h"

namespace sough {

namespace fs = std::filesystem;

Relinks findRelinks(const Scene &scene, const std::string &missing, const std::string &chosen,
                    const LoadOptions &options)
{
    const auto load = [&](const std::string &origin, const std::string &path) {
        LoadOptions own = options;
        if (const SharedList<Source>::Iterator user = std::ranges::find(scene.sources, origin, &Source::origin);
            user != scene.sources.end()) {
            own.recipe = user->recipe;
        }
        return Relink{.sound = loadSound(path, own), .origin = path};
    };
    Relinks relinks{{missing, load(missing, chosen)}};
    const auto lookFor = [&](const SoundPtr &sound, const std::string &origin) {
        const std::string beside = fs::path(chosen).replace_filename(fs::path(origin).filename()).string();
        if (std::error_code error; sound || relinks.contains(origin) || !fs::is_regular_file(beside, error)) {
            return;
        }
        Relink &relink = relinks[origin];
        try {
            relink = load(origin, beside);
        } catch (const Error &error) {
            warn(options.warnings, error.what());
        }
    };
    for (const Source &source : scene.sources) {
        lookFor(source.sound, source.origin);
        lookFor(source.morphTo, source.morphOrigin);
    }
    return relinks;
}

void applyRelinks(Scene &scene, const Relinks &relinks)
{
    const auto apply = [&](SoundPtr &sound, std::string &origin) {
        if (const Relinks::const_iterator found = relinks.find(origin);
            !sound && found != relinks.end() && found->second.sound) {
            sound = found->second.sound;
            origin = found->second.origin;
        }
    };
    for (Source &source : scene.sources.toChange()) {
        apply(source.sound, source.origin);
        apply(source.morphTo, source.morphOrigin);
    }
}

} // namespace sough
