#pragma once

#include "core/scene/Scene.h"

#include <functional>
#include <set>

// Edits name sources by id, and pass over those that have gone.
namespace sough {

using SourceId = std::uint32_t;
using Selection = std::set<SourceId>;
using SceneChange = std::function<void(Scene &)>;

const Source *findSource(const Scene &scene, SourceId id) noexcept;
/// The change that does `change` to each of the sources.
SceneChange forSources(Selection ids, std::function<void(Source &)> change);

/// Gives a source another analysis of its recording. If its spread is still the one that the last suggested, it takes
/// the one that this suggests, and any image that the last did not have.
void takeAnalysis(Source &source, SoundPtr sound);

/// Only a source that plays once has gaps.
void setPlayback(Source &source, Playback playback);
/// Makes them play once, and again at gaps that suit their lengths. A scene that would end with the first playing
/// gets a length of its own.
void startRepeating(Scene &scene, const Selection &ids);
/// When it has played through once, as Scene::lengthSeconds() counts it.
double firstEndSeconds(const Scene &scene, const Source &source);

/// Makes it start at `seconds`. Its end, its path and all its keys over time go with it.
void moveInTime(Source &source, double seconds);

/// Whether the field is one of its controls.
bool hasControl(const Source &source, const FieldSpec &field) noexcept;
/// `field` is one of kVariedFields, or a control. In a file, a control takes any name but the pitch's for itself.
bool canVary(const Source &source, const Field<Source> &field) noexcept;
/// Forgets how far it strays in the fields that it can no longer vary in.
void dropIdleStrays(Source &source);

/// Gives the sources a sound to morph towards, and half of it if they had none. Null takes the morph away.
SceneChange morphingTo(Selection ids, SoundPtr sound, std::string origin);

/// Spares whatever is worked out from all the sources the edits that make no difference to it. Its cost goes with the
/// number of sources that an edit has touched.
class SourceWatch {
public:
    using Likeness = std::function<bool(const Source &before, const Source &after)>;

    /// False if the scene has the same ids in the same order as at the last call, and each source that has changed is
    /// still `alike`.
    bool differs(const Scene &scene, const Likeness &alike);

private:
    std::optional<SharedList<Source>> m_seen;
};

/// Whether they differ in no more than name, level, place, extent and start.
bool isSameButForPlacing(const Source &one, const Source &other);

/// Adds the source with a name that no other has: "Rain", then "Rain 2".
SourceId addSource(Scene &scene, Source source);
Selection addSources(Scene &scene, std::vector<Source> sources);
/// Each copy lies a little to the side of its original. Returns the copies.
Selection duplicateSources(Scene &scene, const Selection &ids);

struct Scatter {
    int copies = 12;
    /// The area is an ellipse.
    Position centre = {};
    double widthMetres = 10;
    double depthMetres = 10;
    /// Each copy's gain is off by up to this much, either way.
    double gainSpreadDb = 3;
    /// Lowers them all so that their gains add up to the one that the source had.
    bool keepLevel = true;
    std::uint64_t seed = 1;
};

/// Spreads copies evenly, but in no pattern, each from its own place in the sound. Returns the copies.
Selection scatterSource(Scene &scene, SourceId id, const Scatter &scatter);

/// A second of noise from each speaker in turn, or from four sides where the layout has no speakers.
Scene speakerTest(const Layout &layout);

} // namespace sough
