#include "core/render/offline/OfflineRender.h"

#include "core/render/Renderer.h"
#include "core/render/kinds/texture/TakeNeeds.h"

#include <condition_variable>
#include <mutex>
#include <thread>

namespace sough {
namespace {

/// Each slice replays a few hops before its start. At this length that wastes about 1%.
constexpr std::int64_t kSliceHops = 512;
constexpr std::int64_t kLeastSliceHops = 64;
/// How often a worker looks for a request to stop.
constexpr std::size_t kStepHops = 8;

/// Workers claim slices in order and fill a ring of buffers, which the caller empties in order.
class SliceRing {
public:
    SliceRing(const RenderJob &job, std::int64_t threads) : m_job(job), m_slots(static_cast<std::size_t>(2 * threads))
    {
        // As many slices for each thread, so that they finish together.
        const std::int64_t hopFrames = static_cast<std::int64_t>(job.setup->hopFrames);
        const std::int64_t slices = threads * (job.frameCount / (threads * kSliceHops * hopFrames) + 1);
        m_sliceFrames = std::max((job.frameCount + slices - 1) / slices, kLeastSliceHops * hopFrames);
    }

    std::int64_t sliceCount() const { return (m_job.frameCount + m_sliceFrames - 1) / m_sliceFrames; }

    void work(const std::stop_token &stop)
    {
        try {
            Renderer renderer(m_job.setup, m_job.scene, m_job.onlyId);
            std::unique_lock lock(m_mutex);
            while (m_changed.wait(lock, stop, [this] { return m_claimed < m_taken + std::ssize(m_slots); }) &&
                   m_claimed < sliceCount() && !stop.stop_requested()) {
                const std::int64_t slice = m_claimed++;
                lock.unlock();
                fill(renderer, slice, stop);
                lock.lock();
                slot(slice).ready = true;
                m_changed.notify_all();
            }
        } catch (...) {
            const std::scoped_lock lock(m_mutex);
            m_failure = std::current_exception();
        }
    }

    void drain(const SampleSink &sink, const Progress &progress)
    {
        for (std::int64_t slice = 0; slice < sliceCount(); ++slice) {
            do {
                progress.report(static_cast<double>(m_renderedFrames) / static_cast<double>(m_job.frameCount));
            } while (!await(slice));
            sink(slot(slice).samples);
            const std::scoped_lock lock(m_mutex);
            slot(slice).ready = false;
            ++m_taken;
            m_changed.notify_all();
        }
    }

private:
    struct Slot {
        std::vector<float> samples;
        bool ready = false;
    };

    Slot &slot(std::int64_t slice) { return m_slots[static_cast<std::size_t>(slice) % m_slots.size()]; }

    bool await(std::int64_t slice)
    {
        std::unique_lock lock(m_mutex);
        if (m_failure) {
            std::rethrow_exception(m_failure);
        }
        return m_changed.wait_for(lock, std::chrono::milliseconds(50), [&] { return slot(slice).ready; });
    }

    void fill(Renderer &renderer, std::int64_t slice, const std::stop_token &stop)
    {
        const std::int64_t first = slice * m_sliceFrames;
        const std::size_t channelCount = m_job.setup->channelCount();
        std::vector<float> &samples = slot(slice).samples;
        samples.resize(static_cast<std::size_t>(std::min(m_sliceFrames, m_job.frameCount - first)) * channelCount);
        if (renderer.position() != m_job.firstFrame + first) {
            renderer.seek(m_job.firstFrame + first);
        }
        for (std::span<float> rest = samples; !rest.empty() && !stop.stop_requested();) {
            const std::size_t count = std::min(rest.size(), kStepHops * m_job.setup->hopFrames * channelCount);
            renderer.render(rest.first(count));
            rest = rest.subspan(count);
            m_renderedFrames += count / channelCount;
        }
    }

    const RenderJob &m_job;
    std::int64_t m_sliceFrames = 0;
    std::vector<Slot> m_slots;
    std::mutex m_mutex;
    std::condition_variable_any m_changed;
    std::int64_t m_claimed = 0;
    std::int64_t m_taken = 0;
    std::atomic<std::size_t> m_renderedFrames = 0;
    std::exception_ptr m_failure;
};

} // namespace

Fit renderOffline(const RenderJob &job, const SampleSink &sink, const Progress &progress)
{
    const std::int64_t threads = std::max(job.threads > 0 ? job.threads : std::thread::hardware_concurrency(), 1U);
    const TakeNeeds needs(job, progress);
    const Progress rest = needs.meet(job.threads, progress);
    SliceRing ring(job, threads);
    std::vector<std::jthread> workers(static_cast<std::size_t>(std::min(threads, ring.sliceCount())));
    for (std::jthread &worker : workers) {
        worker = std::jthread([&ring](const std::stop_token &stop) { ring.work(stop); });
    }
    ring.drain(sink, rest);
    return needs.fit();
}

std::vector<float> renderToMemory(const RenderJob &job, const Progress &progress)
{
    std::vector<float> samples;
    samples.reserve(static_cast<std::size_t>(job.frameCount) * job.setup->channelCount());
    renderOffline(
        job, [&](std::span<float> block) { samples.insert(samples.end(), block.begin(), block.end()); }, progress);
    return samples;
}

} // namespace sough
