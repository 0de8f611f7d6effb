#pragma once

#include "core/base/Error.h"

namespace sough {

/// Options that cannot go together, or a value that is not of the kind asked for.
class UsageError : public Error {
public:
    using Error::Error;
};

} // namespace sough
