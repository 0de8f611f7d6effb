#include "core/render/Preparation.h"

#include "core/base/Text.h"
#include "core/render/kinds/Kinds.h"
#include "core/render/kinds/texture/TakeMaker.h"

namespace sough {

std::string sourceProblem(const Source &source, std::uint64_t seed)
{
    std::string problem = source.morphs() ? morphProblem(*source.sound, *source.morphTo) : "";
    for (const KindEntry &kind : kinds()) {
        if (problem.empty() && kind.problem != nullptr) {
            problem = kind.problem(source, seed);
        }
    }
    return problem;
}

std::string sceneProblem(const Scene &scene)
{
    const bool anySolo = scene.anySolo();
    for (const Source &source : scene.sources) {
        if (const std::string problem = source.isHeard(anySolo) ? sourceProblem(source, scene.seed) : "";
            !problem.empty()) {
            return (source.name.empty() ? "" : "source " + inQuotes(source.name) + ": ") + problem;
        }
    }
    return {};
}

struct Preparation::Work {
    TakeNeeds needs;
    std::optional<TakeMaker> maker;
};

Preparation::Preparation(const Scene &scene) : m_work(std::make_unique<Work>())
{
    m_work->needs = TakeNeeds(scene);
}

Preparation::~Preparation() = default;

void Preparation::start(const Progress &progress)
{
    m_work->needs.sketch(progress);
    m_work->maker.emplace().setNeeds(m_work->needs);
}

std::string Preparation::failure() const
{
    return m_work->maker ? m_work->maker->status().failure : "";
}

} // namespace sough
