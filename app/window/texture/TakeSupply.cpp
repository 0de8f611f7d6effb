#include "app/window/texture/TakeSupply.h"

#include "app/window/Document.h"
#include "core/models/texture/TextureSound.h"
#include "core/render/Preparation.h"
#include "widgets/Scale.h"

namespace sough {

TakeSupply::TakeSupply(const Document &document) : m_document(document)
{
    m_timer.setInterval(50);
    connect(&m_timer, &QTimer::timeout, this, &TakeSupply::poll);
    connect(&document, &Document::changed, this, &TakeSupply::follow);
}

void TakeSupply::follow()
{
    const Scene &scene = *m_document.scene();
    const bool sourcesDiffer = m_watch.differs(scene, isSameButForPlacing);
    const std::pair soundAndSeed(m_document.currentSound(), scene.seed);
    if (std::exchange(m_soundAndSeed, soundAndSeed) == soundAndSeed && !sourcesDiffer) {
        return;
    }
    TakeNeeds needs(scene);
    const TakeSetPtr before = std::exchange(m_current, nullptr);
    if (const SoundPtr sound = m_document.currentSound(); sound && TextureSound::of(*sound) != nullptr) {
        const Scene alone = loneScene(sound);
        needs.include(TakeNeeds(alone));
        m_current = takeSetFor({.sound = sound, .seed = alone.seed});
    }
    if (m_current != before) {
        m_takes.clear();
    }
    m_maker.setNeeds(std::move(needs));
    // Another selection is no reason to start again.
    if (m_cancelledAt.lock() == m_document.scene()) {
        m_maker.cancel();
    }
    m_problem = capitalised(sceneProblem(scene));
    poll();
}

void TakeSupply::cancel()
{
    m_cancelledAt = m_document.scene();
    m_maker.cancel();
    poll();
}

void TakeSupply::resume()
{
    m_cancelledAt.reset();
    m_maker.resume();
    poll();
}

void TakeSupply::poll()
{
    // The status is read first, so that no take can be finished after the last look at them.
    if (status().state != TakeMaker::Status::State::Working) {
        m_timer.stop();
    } else if (!m_timer.isActive()) {
        m_timer.start();
    }
    std::vector<const Take *> takes;
    for (std::size_t block = 0; m_current && block < m_current->plan().blocks; ++block) {
        takes.push_back(m_current->best(block));
    }
    if (std::exchange(m_takes, takes) != takes) {
        emit takesChanged();
    }
    emit advanced();
}

std::shared_ptr<const Take> TakeSupply::takeAt(double seconds) const
{
    if (!m_current) {
        return nullptr;
    }
    const TakePlan &plan = m_current->plan();
    const std::size_t block = static_cast<std::size_t>(std::max(seconds, 0.0) / plan.stepSeconds);
    return {m_current, m_current->best(std::min(block, plan.blocks - 1))};
}

} // namespace sough
