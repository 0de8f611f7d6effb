#pragma once

#include <filesystem>
#include <string_view>

namespace sough {

/// A file that is written beside its target and renamed into place. Until commit() the target is untouched, and an
/// AtomicFile that is dropped leaves nothing behind. Every call throws Error, naming the target, if it fails.
class AtomicFile {
public:
    explicit AtomicFile(std::filesystem::path target);
    ~AtomicFile();
    AtomicFile(const AtomicFile &) = delete;
    AtomicFile &operator=(const AtomicFile &) = delete;

    const std::filesystem::path &target() const noexcept { return m_target; }
    /// Open for reading and writing until close().
    int descriptor() const noexcept { return m_descriptor; }

    void write(std::string_view bytes);
    /// Puts the bytes on the disk and frees the descriptor, for when many files are to be committed together.
    void close();
    void commit();

    /// Throws the Error for a failed write, from an `errno`.
    [[noreturn]] void fail(int errorNumber) const;

private:
    std::filesystem::path freshName() const;

    std::filesystem::path m_target;
    /// The target with its symbolic links followed.
    std::filesystem::path m_destination;
    /// Empty while the file has no name.
    std::filesystem::path m_temporary;
    int m_descriptor = -1;
};

void writeWhole(const std::filesystem::path &path, std::string_view bytes);

} // namespace sough
