#include "core/io/decoders/LabelReader.h"

#include "core/base/Text.h"
#include "core/io/decoders/FileBytes.h"
#include "core/io/decoders/WavHeader.h"

#include <algorithm>
#include <array>
#include <map>

namespace sough {
namespace {

constexpr int kMostHeads = 1000;
constexpr std::uint64_t kMostLabelBytes = 1U << 20;
constexpr std::endian kBig = std::endian::big;

/// How a container lays out its chunks. Each starts with a name, of which four letters tell, and then its size.
struct ChunkForm {
    std::string_view signature;
    std::uint64_t firstOffset = 12;
    std::size_t nameBytes = 4;
    std::size_t sizeBytes = 4;
    std::endian order = std::endian::little;
    std::uint64_t alignment = 2;
    bool sizeCountsHead = false;
};

constexpr std::array<ChunkForm, 7> kForms{
    {{.signature = "RIFF"},
     {.signature = "RF64"},
     {.signature = "BW64"},
     {.signature = "RIFX", .order = kBig},
     {.signature = "FORM", .order = kBig},
     {.signature = "caff", .firstOffset = 8, .sizeBytes = 8, .order = kBig, .alignment = 1},
     {.signature = "riff",
      .firstOffset = 40,
      .nameBytes = 16,
      .sizeBytes = 8,
      .alignment = 8,
      .sizeCountsHead = true}}};

/// Those that can hold labels, by their names in lower case.
std::map<std::string, std::string> labelChunks(std::istream &file, const ChunkForm &form)
{
    const std::optional<WavHeader> wav = readWavHeader(file);
    const std::uint64_t fileBytes = sizeOf(file);
    const std::size_t headBytes = form.nameBytes + form.sizeBytes;
    std::map<std::string, std::string> chunks;
    std::uint64_t offset = form.firstOffset;
    for (int count = 0; count < kMostHeads && offset + headBytes <= fileBytes; ++count) {
        const std::string head = bytesAt(file, offset, headBytes);
        const std::string name = lowerCase(head.substr(0, 4));
        offset += headBytes;
        std::uint64_t size = form.sizeBytes == 4 ? wordAt<std::uint32_t>(head, form.nameBytes, form.order)
                                                 : wordAt<std::uint64_t>(head, form.nameBytes, form.order);
        size = wav && name == "data" ? wav->dataBytes : size - (form.sizeCountsHead ? headBytes : 0);
        size = std::min(size, fileBytes - offset);
        if (name == "fmt " || name == "ixml" || name == "chan") {
            chunks.try_emplace(name, bytesAt(file, offset, std::min(size, kMostLabelBytes)));
        }
        offset += (size + form.alignment - 1) / form.alignment * form.alignment;
    }
    return chunks;
}

ChannelLabels labelsOfFormatChunk(std::string_view chunk, std::endian order, std::size_t channelCount)
{
    constexpr std::uint16_t kExtensible = 0xFFFE;
    // The second word of the sub-format's GUID, in the B-format of an .amb file.
    constexpr std::uint16_t kBFormat = 0x0721;
    if (wordAt<std::uint16_t>(chunk, 0, order) != kExtensible) {
        return {};
    }
    return wordAt<std::uint16_t>(chunk, 28, order) == kBFormat
               ? fumaLabels(channelCount)
               : labelsOfMask(wordAt<std::uint32_t>(chunk, 20, order), channelCount);
}

/// From an AudioChannelLabel. Core Audio's surrounds are the mask's backs, unless there are rear surrounds as well.
ChannelRole coreAudioRole(std::uint32_t label, bool hasRears)
{
    using enum ChannelRole;
    constexpr std::uint32_t kAcn = 2U << 16;
    static const std::map<std::uint32_t, ChannelRole> others{
        {33, BackLeft}, {34, BackRight},   {35, WideLeft},     {36, WideRight},   {37, Lfe},          {38, Left},
        {39, Right},    {49, TopSideLeft}, {51, TopSideRight}, {52, TopBackLeft}, {54, TopBackRight}, {200, W},
        {201, X},       {202, Y},          {203, Z},           {204, Mid},        {205, Side},        {kAcn, W},
        {kAcn + 1, Y},  {kAcn + 2, Z},     {kAcn + 3, X}};
    if (hasRears && (label == 5 || label == 6)) {
        return label == 5 ? SideLeft : SideRight;
    }
    if (label >= 1 && label <= 18) {
        return static_cast<ChannelRole>(label - 1);
    }
    if (others.contains(label)) {
        return others.at(label);
    }
    return label >> 16 == kAcn >> 16 ? HigherOrder : Unknown;
}

/// An AudioChannelLayout: a tag, a bitmap, and a count of descriptions of 20 bytes that each start with a label.
ChannelLabels labelsOfCoreAudio(std::string_view chunk, std::size_t channelCount)
{
    static const std::map<std::uint32_t, std::string_view> orders{{101, "L R"},
                                                                  {104, "M S"},
                                                                  {108, "L R BL BR"},
                                                                  {109, "L R BL BR C"},
                                                                  {110, "L R BL BR C Cs"},
                                                                  {111, "L R BL BR C Cs Lw Rw"},
                                                                  {112, "L R BL BR TFL TFR TBL TBR"},
                                                                  {113, "L R C"},
                                                                  {114, "C L R"},
                                                                  {115, "L R C Cs"},
                                                                  {116, "C L R Cs"},
                                                                  {117, "L R C Ls Rs"},
                                                                  {118, "L R Ls Rs C"},
                                                                  {119, "L C R Ls Rs"},
                                                                  {120, "C L R Ls Rs"},
                                                                  {121, "L R C LFE Ls Rs"},
                                                                  {122, "L R Ls Rs C LFE"},
                                                                  {123, "L C R Ls Rs LFE"},
                                                                  {124, "C L R Ls Rs LFE"},
                                                                  {125, "L R C LFE Ls Rs Cs"},
                                                                  {126, "L R C LFE Ls Rs Lc Rc"},
                                                                  {127, "C Lc Rc L R Ls Rs LFE"},
                                                                  {128, "L R C LFE Ls Rs BL BR"},
                                                                  {129, "L R Ls Rs C LFE Lc Rc"},
                                                                  {131, "L R Cs"},
                                                                  {132, "L R Ls Rs"},
                                                                  {133, "L R LFE"},
                                                                  {134, "L R LFE Cs"},
                                                                  {135, "L R LFE Ls Rs"},
                                                                  {136, "L R C LFE"},
                                                                  {137, "L R C LFE Cs"},
                                                                  {138, "L R Ls Rs LFE"},
                                                                  {139, "L R Ls Rs C Cs"},
                                                                  {140, "L R Ls Rs C BL BR"},
                                                                  {141, "C L R Ls Rs Cs"},
                                                                  {142, "C L R Ls Rs Cs LFE"},
                                                                  {143, "C L R Ls Rs BL BR"},
                                                                  {144, "C L R Ls Rs BL BR Cs"},
                                                                  {192, "L R C LFE Ls Rs BL BR TFL TFR TBL TBR"}};
    enum Tag : std::uint8_t { Described = 0, Bitmap = 1, BFormat = 107, AcnSn3d = 190, AcnN3d = 191 };
    const std::uint32_t tag = wordAt<std::uint32_t>(chunk, 0, kBig) >> 16;
    if (tag == Bitmap) {
        return labelsOfMask(wordAt<std::uint32_t>(chunk, 4, kBig), channelCount);
    }
    if (tag == BFormat) {
        return fumaLabels(channelCount);
    }
    if (tag == AcnSn3d || tag == AcnN3d) {
        return ambixLabels(channelCount, tag == AcnN3d ? AmbisonicWeights::N3d : AmbisonicWeights::Sn3d);
    }
    if (tag != Described || wordAt<std::uint32_t>(chunk, 8, kBig) != channelCount) {
        return orders.contains(tag) ? labelsNamed(orders.at(tag)) : ChannelLabels();
    }
    std::vector<std::uint32_t> numbers(channelCount);
    for (std::size_t channel = 0; channel < channelCount; ++channel) {
        numbers[channel] = wordAt<std::uint32_t>(chunk, 12 + 20 * channel, kBig);
    }
    ChannelLabels labels{.weights =
                             std::ranges::count(numbers, 200U) > 0 ? AmbisonicWeights::Fuma : AmbisonicWeights::Sn3d};
    for (const std::uint32_t number : numbers) {
        labels.roles.push_back(coreAudioRole(number, std::ranges::count(numbers, 33U) > 0));
    }
    return labels;
}

/// The text of the first element of that name, which is then taken off `xml` with all before it.
std::optional<std::string_view> takeElement(std::string_view &xml, const std::string &name)
{
    const std::size_t open = xml.find("<" + name + ">");
    const std::size_t close = xml.find("</" + name + ">", open);
    if (close == std::string_view::npos) {
        return std::nullopt;
    }
    const std::string_view text = xml.substr(0, close).substr(open + name.size() + 2);
    xml.remove_prefix(close);
    return text;
}

ChannelLabels labelsOfIxml(std::string_view xml, std::size_t channelCount)
{
    using enum ChannelRole;
    ChannelLabels labels{.roles = std::vector(channelCount, Unknown)};
    std::size_t namedCount = 0;
    double place = 0;
    while (const std::optional<std::string_view> track = takeElement(xml, "TRACK")) {
        const auto field = [&](const char *name) {
            std::string_view rest = *track;
            return trimmed(takeElement(rest, name).value_or(""));
        };
        place = parseNumber(field("INTERLEAVE_INDEX")).value_or(place + 1);
        if (place >= 1 && place <= static_cast<double>(channelCount)) {
            const ChannelRole function = roleNamed(field("FUNCTION"));
            labels.roles[static_cast<std::size_t>(place) - 1] =
                function != Unknown ? function : roleNamed(field("NAME"));
            namedCount += field("NAME").empty() ? 0 : 1;
        }
    }
    // Recorders name the tracks of both conventions by these letters, and only the order tells them apart.
    if (std::ranges::find(labels.roles, X) < std::ranges::find(labels.roles, Y)) {
        labels.weights = AmbisonicWeights::Fuma;
    }
    return labels.hasPicture() ? labels : ChannelLabels{.namesTracks = namedCount >= channelCount};
}

ChannelLabels labelsOfChunks(std::istream &file, const ChunkForm &form, std::size_t channelCount)
{
    std::map<std::string, std::string> chunks = labelChunks(file, form);
    const ChannelLabels tracks = labelsOfIxml(chunks["ixml"], channelCount);
    const ChannelLabels layout = chunks.contains("chan")
                                     ? labelsOfCoreAudio(chunks["chan"], channelCount)
                                     : labelsOfFormatChunk(chunks["fmt "], form.order, channelCount);
    // Writers fill in a mask from the count of channels alone, so the names of the tracks say more.
    return tracks.hasPicture() || (tracks.namesTracks && !layout.hasBFormat()) ? tracks : layout;
}

ChannelLabels labelsOfFlac(std::istream &file, std::size_t channelCount)
{
    constexpr std::string_view kMaskKey = "waveformatextensible_channel_mask=0x";
    constexpr std::uint32_t kComments = 4;
    std::uint64_t offset = 4;
    for (int count = 0; count < kMostHeads; ++count) {
        // A bit that marks the last block, seven for its type, and 24 for its size.
        const std::uint32_t head = wordAt<std::uint32_t>(bytesAt(file, offset, 4), 0, kBig);
        const std::uint64_t size = head & 0xFFFFFF;
        if ((head >> 24 & 0x7F) == kComments) {
            const std::string comments = lowerCase(bytesAt(file, offset + 4, std::min(size, kMostLabelBytes)));
            if (const std::size_t key = comments.find(kMaskKey); key != std::string::npos && key >= 4) {
                const std::size_t length = wordAt<std::uint32_t>(bytesAt(file, offset + key, 4), 0);
                const std::string digits = comments.substr(key + kMaskKey.size(), length - kMaskKey.size());
                return labelsOfMask(static_cast<std::uint32_t>(std::strtoul(digits.c_str(), nullptr, 16)),
                                    channelCount);
            }
            break;
        }
        if (head >> 31 != 0) {
            break;
        }
        offset += 4 + size;
    }
    return usualSpeakers(channelCount);
}

/// `start` holds its first page, whose one packet names the codec.
ChannelLabels labelsOfOgg(std::string_view start, std::size_t channelCount)
{
    if (const std::size_t opus = start.find("OpusHead"); opus != std::string_view::npos) {
        // Its mapping family: RFC 7845 and RFC 8486.
        const std::uint8_t family = wordAt<std::uint8_t>(start, opus + 18);
        if (family > 1) {
            return family == 2 || family == 3 ? ambixLabels(channelCount) : ChannelLabels();
        }
    }
    return start.find("fLaC") != std::string_view::npos ? usualSpeakers(channelCount) : vorbisSpeakers(channelCount);
}

ChannelLabels labelsOfAnyFile(std::istream &file, std::size_t channelCount)
{
    const std::string start = bytesAt(file, 0, 64);
    for (const ChunkForm &form : kForms) {
        if (start.starts_with(form.signature)) {
            return labelsOfChunks(file, form, channelCount);
        }
    }
    if (start.starts_with("OggS")) {
        return labelsOfOgg(start, channelCount);
    }
    return start.starts_with("fLaC") ? labelsOfFlac(file, channelCount) : ChannelLabels();
}

} // namespace

ChannelLabels readChannelLabels(std::istream &file, std::size_t channelCount)
{
    ChannelLabels labels = labelsOfAnyFile(file, channelCount);
    if (labels.roles.size() != channelCount) {
        labels.roles.clear();
    }
    return labels;
}

} // namespace sough
