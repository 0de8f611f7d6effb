#pragma once

#include <array>
#include <atomic>
#include <memory>

namespace sough {

/// Hands the latest of a series of objects from one control thread to the audio thread, and the objects that they
/// replace back again, so that the audio thread neither allocates nor frees. Destroy it after the stream has stopped.
template <class T> class Mailbox {
public:
    Mailbox() = default;
    Mailbox(const Mailbox &) = delete;
    Mailbox &operator=(const Mailbox &) = delete;
    ~Mailbox() { post(nullptr); }

    /// Control thread. Replaces an object that has not been taken.
    void post(std::unique_ptr<T> object)
    {
        collect();
        delete m_next.exchange(object.release());
    }

    /// Control thread. Frees what has been given back.
    void collect()
    {
        for (std::atomic<T *> &spent : m_spent) {
            delete spent.exchange(nullptr);
        }
    }

    /// Audio thread, wait-free. If there is a new object, passes it to `swap`, which returns the one it replaces.
    template <class Swap> void receive(const Swap &swap) noexcept
    {
        for (std::atomic<T *> &spent : m_spent) {
            if (spent.load() == nullptr) {
                if (T *const fresh = m_next.exchange(nullptr)) {
                    spent.store(swap(std::unique_ptr<T>(fresh)).release());
                }
                return;
            }
        }
    }

private:
    std::atomic<T *> m_next = nullptr;
    /// Each post collects, so at most three are ever out: one being swapped, one not yet taken, and the new one.
    std::array<std::atomic<T *>, 3> m_spent{};
};

} // namespace sough
