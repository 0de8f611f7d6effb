#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <typeindex>

namespace sough {

/// What other layers have worked out from an immutable value, kept for as long as that value lives: one object of
/// each type. Any thread but the audio thread may use it.
class Attachments {
public:
    Attachments() = default;
    /// A copy of the value starts with none.
    Attachments(const Attachments & /*other*/) {}
    Attachments &operator=(const Attachments &) = delete;

    /// Made from `arguments` the first time.
    template <class T, class... Arguments> T &get(const Arguments &...arguments)
    {
        const std::scoped_lock lock(m_mutex);
        std::shared_ptr<void> &object = m_objects[typeid(T)];
        if (!object) {
            object = std::make_shared<T>(arguments...);
        }
        return *static_cast<T *>(object.get());
    }

private:
    std::mutex m_mutex;
    std::map<std::type_index, std::shared_ptr<void>> m_objects;
};

} // namespace sough
