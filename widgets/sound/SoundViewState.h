#pragma once

#include "core/edit/LiveSources.h"
#include "core/edit/Region.h"
#include "widgets/TimeSpan.h"

namespace sough {

enum class Tool : std::uint8_t { Select, Draw, Line, Erase, Raise, Lower, Smooth };

struct ToolSettings {
    static constexpr double kSmallestPx = 4;
    static constexpr double kLargestPx = 300;

    Tool tool = Tool::Draw;
    double sizePx = 40;
    double softness = 0.8;
    double levelDb = -30;
    double stepDb = 6;
    /// What Select takes. With none, all layers.
    std::optional<Layer> layer = std::nullopt;
};

/// What the views of one sound share: the sound, the axes, the selection and the tool in hand.
class SoundViewState : public QObject {
    Q_OBJECT
public:
    static constexpr int kGutterPx = 38;

    SoundViewState();

    TimeSpan span{kGutterPx};
    ToolSettings tools;

    /// Null when there is none to edit.
    const SoundPtr &sound() const { return m_sound; }
    /// Whether the tools can work on it. Of any other sound, a selection is only for looping.
    bool isEditable() const { return m_sound && !m_live && m_sound->hasEditableLayers(); }
    /// Whether a tool can be picked, for now or for after a freeze.
    bool offersTools() const { return !m_sound || m_sound->hasEditableLayers(); }
    /// Whether a change of its usable parts would be heard. A steady texture has no time line, and a live
    /// sound never comes round again.
    bool hasMovableParts() const;
    /// `another` says that it is no edit of the last: the view then fits it, in time and in level.
    void setSound(SoundPtr sound, bool another);

    /// Whether the sound is only a page of what a live source makes. The ruler then has the scene's times.
    bool isLive() const { return m_live; }
    /// Pages of one source keep the zoom and, as far as they can, the colour scale.
    void setPage(const LivePage &page, bool another);
    /// For a press that would have painted. On a page, it ends in freezeWanted().
    Drag refusedStroke();

    /// Whether the scene plays it from right to left. It is shown forwards all the same.
    bool isBackwards() const { return m_backwards; }
    void setBackwards(bool backwards);

    const std::optional<Region> &region() const { return m_region; }
    void setRegion(const std::optional<Region> &region);
    /// The band whose curve is shown. With none, the overall level is.
    std::optional<std::size_t> band() const { return m_band; }
    void setBand(std::optional<std::size_t> band);

    /// The top of the colour scale.
    double topDb() const { return m_topDb; }
    QRgb colourOf(float levelDb) const;
    /// peakColumns() of the time in view, kept until that or the sound changes.
    const std::vector<BandValues> &columns(int count);

signals:
    /// The sound or the time in view.
    void pictureChanged();
    /// Between a page and any other sound.
    void livenessChanged();
    void regionChanged();
    void bandChanged();
    /// What the sound is heard through, while the sound itself is the same.
    void renditionChanged();
    /// Another source's sound is about to take its place.
    void leavingSound();
    /// Asks for the sound editor to be brought to the front.
    void editorWanted();
    /// There has been a try at painting on a page.
    void freezeWanted();
    /// A step of a gesture. The sound here changes only through setSound().
    void edited(const QString &name, const sough::SoundPtr &sound);

private:
    double fittingTopDb() const;

    SoundPtr m_sound;
    bool m_live = false;
    /// The colour scale has yet to be fitted to a page that sounds.
    bool m_awaitsLevel = false;
    bool m_backwards = false;
    std::optional<Region> m_region;
    std::optional<std::size_t> m_band;
    double m_topDb = -10;
    std::vector<BandValues> m_columns;
};

} // namespace sough
