#pragma once

#include "core/render/kinds/texture/TakeSet.h"
#include "core/render/offline/OfflineRender.h"

namespace sough {

/// Takes that have to be made before something can be heard as it should be.
class TakeNeeds {
public:
    /// One piece of the work.
    struct Step {
        TakeSetPtr takeSet;
        std::size_t slot = 0;
        bool isSketch = false;

        bool operator==(const Step &) const = default;
    };

    TakeNeeds() = default;
    /// Just those that the job's frames read. Throws Error if a source asks of a texture what means nothing.
    explicit TakeNeeds(const RenderJob &job, const Progress &progress = {});
    /// The whole take set of every audible source, with the first take of each before any second one.
    explicit TakeNeeds(const Scene &scene);

    /// Adds those that it lacks. First takes still come before second ones.
    void include(const TakeNeeds &other);
    void forget(const TakeSet &takeSet);

    /// With the first take of each before any second one.
    const std::vector<Step> &takes() const noexcept { return m_takes; }
    std::size_t count() const noexcept { return m_takes.size(); }
    std::size_t finishedCount() const noexcept;
    bool isMet() const noexcept { return finishedCount() == count(); }
    /// For playback that does not wait: sketches until no moment of any sound is silent, and then the takes.
    std::optional<Step> nextStep() const;
    /// Makes those sketches.
    void sketch(const Progress &progress = {}) const;
    /// Makes those that are missing. That is most of any job that needs them: returns what is left of its progress.
    Progress meet(unsigned threads, const Progress &progress) const;
    /// The worst of the finished takes.
    Fit fit() const;

    bool operator==(const TakeNeeds &) const = default;

private:
    std::vector<Step> m_takes;
};

} // namespace sough
