#include "core/io/AtomicFile.h"

#include "core/base/Error.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <random>
#include <utility>

namespace sough {

namespace fs = std::filesystem;

AtomicFile::AtomicFile(fs::path target) : m_target(std::move(target))
{
    std::error_code error;
    m_destination = fs::weakly_canonical(fs::absolute(m_target, error), error);
    if (error) {
        fail(error.value());
    }
    struct stat existing{};
    const bool exists = ::stat(m_destination.c_str(), &existing) == 0;
    if (exists && !S_ISREG(existing.st_mode)) {
        throw Error(m_target,
                    S_ISDIR(existing.st_mode) ? "cannot write: it is a folder" : "cannot write: it is not a file");
    }
    if (exists && ::access(m_destination.c_str(), W_OK) != 0) {
        fail(errno);
    }
#ifdef O_TMPFILE
    // A file with no name vanishes even when the program is killed. Naming it later needs /proc.
    if (::access("/proc/self/fd", X_OK) == 0) {
        m_descriptor = ::open(m_destination.parent_path().c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    }
#endif
    if (m_descriptor < 0) {
        m_temporary = freshName();
        m_descriptor = ::open(m_temporary.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666);
    }
    if (m_descriptor < 0) {
        fail(errno);
    }
    if (exists) {
        ::fchmod(m_descriptor, existing.st_mode & 0777);
    }
}

AtomicFile::~AtomicFile()
{
    if (m_descriptor >= 0) {
        ::close(m_descriptor);
    }
    if (!m_temporary.empty()) {
        ::unlink(m_temporary.c_str());
    }
}

fs::path AtomicFile::freshName() const
{
    std::random_device random;
    return m_destination.parent_path() / (".sough-" + std::to_string(random()) + std::to_string(random()));
}

void AtomicFile::fail(int errorNumber) const
{
    throw Error(m_target, "cannot write: " + (errorNumber == ENOENT ? "its folder does not exist"
                                                                    : std::generic_category().message(errorNumber)));
}

void AtomicFile::write(std::string_view bytes)
{
    while (!bytes.empty()) {
        const ssize_t written = ::write(m_descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            fail(errno);
        }
        bytes.remove_prefix(written > 0 ? static_cast<std::size_t>(written) : 0);
    }
}

void AtomicFile::close()
{
    if (m_descriptor < 0) {
        return;
    }
    if (::fsync(m_descriptor) != 0 && errno != EINVAL) {
        fail(errno);
    }
    if (m_temporary.empty()) {
        const fs::path name = freshName();
        const std::string self = "/proc/self/fd/" + std::to_string(m_descriptor);
        if (::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0) {
            fail(errno);
        }
        m_temporary = name;
    }
    if (::close(std::exchange(m_descriptor, -1)) != 0) {
        fail(errno);
    }
}

void AtomicFile::commit()
{
    close();
    if (::rename(m_temporary.c_str(), m_destination.c_str()) != 0) {
        fail(errno);
    }
    m_temporary.clear();
    // The new name survives a power cut only once its folder is on the disk too.
    if (const int folder = ::open(m_destination.parent_path().c_str(), O_RDONLY | O_CLOEXEC); folder >= 0) {
        ::fsync(folder);
        ::close(folder);
    }
}

void writeWhole(const fs::path &path, std::string_view bytes)
{
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
}

} // namespace sough
