#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace sough {

/// What a recording's decoded channels say of where its sound came from.
struct ChannelPicture {
    enum class Kind : std::uint8_t {
        /// One channel, or separate tracks that have no places.
        None,
        /// Left, then right. Either may be silent. Mid and side have been turned into these.
        Stereo,
        /// A channel for each of `speakers`. The LFE and the silent speakers are left out.
        Speakers,
        /// First-order ambiX: W, Y, Z and X, with SN3D weights. FuMa has been turned into that. Any but W may be
        /// silent.
        Ambisonic,
    };

    /// Azimuth 0 is ahead and +90 is left.
    struct Place {
        double azimuthDeg = 0;
        double elevationDeg = 0;

        bool operator==(const Place &) const = default;
    };

    Kind kind = Kind::None;
    std::vector<Place> speakers = {};

    /// How many of the `channelCount` decoded channels, from the first, carry the sound's level: W alone, or else all.
    std::size_t levelChannelCount(std::size_t channelCount) const noexcept
    {
        return kind == Kind::Ambisonic ? 1 : channelCount;
    }
    /// The factor on their amplitude that makes the mean of their powers the sound's: speakers' powers add up.
    float levelGain() const noexcept;
};

/// Audio to analyse, streamed at the reference rate. It has two views of the same frames.
///
/// read() is for levels and spectra: the sound's power is the mean of its channels' powers, whatever the file held.
/// So it has no LFE and no empty spare track, of Ambisonics it has W alone, and speakers are scaled to add up.
///
/// openPicture() is for directions: a second stream, of the channels that picture() describes.
class Recording {
public:
    virtual ~Recording() = default;

    virtual std::size_t channelCount() const = 0;
    /// For showing progress. The stream itself says where it ends.
    virtual std::int64_t expectedFrames() const = 0;
    virtual void rewind() = 0;
    /// Fills as many whole frames of `interleaved` as are left, and returns their count.
    virtual std::size_t read(std::span<float> interleaved) = 0;

    virtual ChannelPicture picture() const { return {}; }
    /// A stream whose read() gives the channels of picture() at their own levels, from the start. It can be read
    /// beside this one, and on another thread. Null if the picture's kind is None.
    virtual std::unique_ptr<Recording> openPicture() const { return nullptr; }
};

class MemoryRecording final : public Recording {
public:
    /// Two channels are a stereo pair, and more are separate tracks.
    explicit MemoryRecording(std::vector<float> interleaved, std::size_t channelCount = 1);
    /// The channels are those that `picture` describes.
    MemoryRecording(std::vector<float> interleaved, std::size_t channelCount, ChannelPicture picture);

    std::size_t channelCount() const override { return m_readCount; }
    std::int64_t expectedFrames() const override;
    void rewind() override { m_nextSample = 0; }
    std::size_t read(std::span<float> interleaved) override;
    ChannelPicture picture() const override { return m_picture; }
    std::unique_ptr<Recording> openPicture() const override;

private:
    std::shared_ptr<const std::vector<float>> m_samples;
    std::size_t m_heldCount;
    ChannelPicture m_picture;
    /// read() gives this many of the channels held, with this gain.
    std::size_t m_readCount;
    float m_gain;
    std::size_t m_nextSample = 0;
};

} // namespace sough
