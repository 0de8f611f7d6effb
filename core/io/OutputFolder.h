#pragma once

#include "core/base/Error.h"

namespace sough {

/// Makes a folder for several files, and takes it away again if none came.
class OutputFolder {
public:
    explicit OutputFolder(std::filesystem::path path) : m_path(std::move(path))
    {
        std::error_code error;
        m_made = std::filesystem::create_directories(m_path, error);
        if (error) {
            throw Error(m_path, "cannot make the folder: " + error.message());
        }
    }
    ~OutputFolder()
    {
        if (std::error_code notEmpty; m_made) {
            std::filesystem::remove(m_path, notEmpty);
        }
    }
    OutputFolder(const OutputFolder &) = delete;
    OutputFolder &operator=(const OutputFolder &) = delete;

private:
    std::filesystem::path m_path;
    bool m_made = false;
};

} // namespace sough
