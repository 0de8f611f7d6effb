#pragma once

#include "core/base/Progress.h"
#include "core/scene/Scene.h"

namespace sough {

/// What is wrong with the first audible source that asks of its sound what means nothing. Empty if none does.
std::string sceneProblem(const Scene &scene);
/// The same for one source that has a sound.
std::string sourceProblem(const Source &source, std::uint64_t seed);

/// Some sounds are heard through waveforms that take seconds to make. While this lives, those of a scene are kept
/// once they are made, for every renderer that plays it.
class Preparation {
public:
    explicit Preparation(const Scene &scene);
    ~Preparation();

    /// For playback. Makes enough for no moment to be silent, and then the rest on a thread of its own.
    void start(const Progress &progress);
    /// Why that thread could not make something. Empty if all is well.
    std::string failure() const;

private:
    struct Work;

    std::unique_ptr<Work> m_work;
};

} // namespace sough
