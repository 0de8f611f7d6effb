#pragma once

#include <array>
#include <compare>
#include <iterator>
#include <memory>
#include <ranges>
#include <vector>

namespace sough {

/// A list whose copies share all that they have not changed. It is a tree with the items as leaves: a copy costs one
/// pointer, and a change copies one item and the few branches above it.
/// Iterators only read. A reference that can write is good until the list is next copied.
template <class T> class SharedList {
    static constexpr std::size_t kBits = 4;
    static constexpr std::size_t kWidth = std::size_t{1} << kBits;
    /// To a branch, or at the lowest level to an item.
    using Link = std::shared_ptr<void>;
    using Branch = std::array<Link, kWidth>;

public:
    class Iterator {
    public:
        using iterator_category = std::random_access_iterator_tag;
        using value_type = T;
        using difference_type = std::ptrdiff_t;
        using pointer = const T *;
        using reference = const T &;

        Iterator() = default;
        Iterator(const SharedList *list, std::ptrdiff_t index) noexcept : m_list(list), m_index(index) {}

        const T &operator*() const noexcept { return (*m_list)[static_cast<std::size_t>(m_index)]; }
        const T *operator->() const noexcept { return &**this; }
        const T &operator[](std::ptrdiff_t steps) const noexcept { return *(*this + steps); }
        Iterator &operator+=(std::ptrdiff_t steps) noexcept { return *this = *this + steps; }
        Iterator &operator-=(std::ptrdiff_t steps) noexcept { return *this += -steps; }
        Iterator &operator++() noexcept { return *this += 1; }
        Iterator &operator--() noexcept { return *this -= 1; }
        Iterator operator++(int) noexcept { return ++*this - 1; }
        Iterator operator--(int) noexcept { return --*this + 1; }
        Iterator operator+(std::ptrdiff_t steps) const noexcept { return {m_list, m_index + steps}; }
        Iterator operator-(std::ptrdiff_t steps) const noexcept { return *this + -steps; }
        friend Iterator operator+(std::ptrdiff_t steps, Iterator from) noexcept { return from + steps; }
        std::ptrdiff_t operator-(Iterator other) const noexcept { return m_index - other.m_index; }
        bool operator==(const Iterator &other) const noexcept { return m_index == other.m_index; }
        std::strong_ordering operator<=>(const Iterator &other) const noexcept { return m_index <=> other.m_index; }

    private:
        const SharedList *m_list = nullptr;
        std::ptrdiff_t m_index = 0;
    };
    using value_type = T;

    SharedList() = default;
    SharedList(std::vector<T> items)
    {
        for (T &item : items) {
            push_back(std::move(item));
        }
    }
    // A move is a copy, which is as cheap and leaves a whole list behind.
    SharedList(const SharedList &) = default;
    SharedList &operator=(const SharedList &) = default;

    std::size_t size() const noexcept { return m_size; }
    bool empty() const noexcept { return m_size == 0; }
    Iterator begin() const noexcept { return {this, 0}; }
    Iterator end() const noexcept { return {this, static_cast<std::ptrdiff_t>(m_size)}; }
    const T &operator[](std::size_t index) const noexcept { return *static_cast<const T *>(linkTo(index).get()); }
    const T &front() const noexcept { return (*this)[0]; }
    const T &back() const noexcept { return (*this)[m_size - 1]; }
    /// The item as it is now, for as long as the pointer is kept.
    std::shared_ptr<const T> share(std::size_t index) const noexcept
    {
        return std::static_pointer_cast<const T>(linkTo(index));
    }

    /// Copies the item first, if it is shared.
    T &operator[](std::size_t index) { return own<T>(ownLinkTo(index)); }
    /// All the items, to write to. Each is copied as it is reached.
    auto toChange()
    {
        return std::views::iota(std::size_t{0}, m_size) |
               std::views::transform([this](std::size_t index) -> T & { return (*this)[index]; });
    }
    T &push_back(T item) { return *static_cast<T *>(append(std::make_shared<T>(std::move(item))).get()); }
    void pop_back() { ownLinkTo(--m_size) = nullptr; }

    /// Those that stay are not copied.
    template <class Test> void eraseIf(const Test &test)
    {
        const SharedList all = *this;
        *this = SharedList();
        for (std::size_t index = 0; index < all.size(); ++index) {
            if (!test(all[index])) {
                append(all.linkTo(index));
            }
        }
    }

    /// Calls visit(index) wherever the two do not share an item, in order, and passes over the branches that they
    /// share.
    template <class Visit> void forEachUnshared(const SharedList &other, const Visit &visit) const
    {
        if (m_levels == other.m_levels) {
            descend(m_root.get(), other.m_root.get(), m_levels, 0, visit);
            return;
        }
        for (std::size_t index = 0; index < std::max(m_size, other.m_size); ++index) {
            if (index >= std::min(m_size, other.m_size) || linkTo(index) != other.linkTo(index)) {
                visit(index);
            }
        }
    }

    bool operator==(const SharedList &other) const
    {
        bool same = m_size == other.m_size;
        if (same) {
            forEachUnshared(other, [&](std::size_t index) { same = same && (*this)[index] == other[index]; });
        }
        return same;
    }

private:
    static std::size_t slotOf(std::size_t index, std::size_t level) noexcept
    {
        return (index >> (kBits * (level - 1))) % kWidth;
    }

    template <class Node> static Node &own(Link &link)
    {
        // Dropping the copy also orders this thread's writes after the reads of the last thread to let go.
        if (const long users = Link(link).use_count(); users != 2) {
            link = link ? std::make_shared<Node>(*static_cast<const Node *>(link.get())) : std::make_shared<Node>();
        }
        return *static_cast<Node *>(link.get());
    }

    template <class Visit>
    static void descend(const void *one, const void *other, std::size_t level, std::size_t index, const Visit &visit)
    {
        if (one != other && level == 0) {
            visit(index);
        }
        for (std::size_t slot = 0; one != other && level > 0 && slot < kWidth; ++slot) {
            const auto child = [slot](const void *branch) {
                return branch != nullptr ? (*static_cast<const Branch *>(branch))[slot].get() : nullptr;
            };
            descend(child(one), child(other), level - 1, index * kWidth + slot, visit);
        }
    }

    const Link &linkTo(std::size_t index) const noexcept
    {
        const Link *link = &m_root;
        for (std::size_t level = m_levels; level > 0; --level) {
            link = &(*static_cast<const Branch *>(link->get()))[slotOf(index, level)];
        }
        return *link;
    }

    Link &ownLinkTo(std::size_t index)
    {
        Link *link = &m_root;
        for (std::size_t level = m_levels; level > 0; --level) {
            link = &own<Branch>(*link)[slotOf(index, level)];
        }
        return *link;
    }

    const Link &append(Link item)
    {
        if (m_size == std::size_t{1} << (kBits * m_levels)) {
            m_root = std::make_shared<Branch>(Branch{std::move(m_root)});
            ++m_levels;
        }
        Link &link = ownLinkTo(m_size) = std::move(item);
        ++m_size;
        return link;
    }

    Link m_root;
    std::size_t m_levels = 1;
    std::size_t m_size = 0;
};

} // namespace sough
