#pragma once

#include "core/base/Error.h"
#include "core/base/Names.h"
#include "core/spatial/Layout.h"

namespace sough {

enum class SampleFormat : std::uint8_t { Int16, Int24, Float };
constexpr Names<SampleFormat, 3> kSampleFormatNames{{"16", "24", "float"}};

enum class Container : std::uint8_t { Wav, Rf64, Flac, Aiff, Caf, Ogg };
/// Also the usual extensions, without their dots.
constexpr Names<Container, 6> kContainerNames{{"wav", "rf64", "flac", "aiff", "caf", "ogg"}};

/// What an audio file is to hold.
struct AudioFormat {
    Container container = Container::Wav;
    SampleFormat samples = SampleFormat::Int24;
    int rateHz = 0;
    Layout layout;
    std::int64_t frames = 0;
    /// Marks the whole file as a loop, where the container can say so.
    bool loops = false;

    /// Of the samples, before any compression.
    std::int64_t dataBytes() const noexcept;
    /// WAV and AIFF count their bytes in 32 bits.
    bool exceeds32Bits() const noexcept;
};

/// By the extension. Throws Error for an unknown one.
Container containerFor(const std::filesystem::path &path);

/// Throws Error, naming `path`, if the container cannot hold this or would call its channels what they are not.
void checkFormat(const AudioFormat &format, const std::filesystem::path &path, const WarningSink &warnings);

/// The layout's speakers as the bits of a WAV channel mask, which CAF and AIFF use too. 0 if they have no roles.
std::uint32_t channelMask(const Layout &layout);

/// For each channel of the file, the channel of the layout that goes there.
std::vector<std::size_t> fileOrder(const AudioFormat &format);

} // namespace sough
