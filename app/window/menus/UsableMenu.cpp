#include "app/window/ActionSet.h"
#include "app/window/Document.h"
#include "app/window/Notices.h"
#include "app/window/menus/Menus.h"
#include "widgets/sound/SoundViewState.h"

#include <QMenu>

namespace sough {
namespace {

/// The selection's times, whatever its bands. A lone crackle has next to no length, so it gets some.
TimeRange selectedTimes(const SoundViewState &soundState)
{
    constexpr double kLeastSeconds = 0.02;
    const Region region = soundState.region().value_or(Region());
    const double margin = std::max(kLeastSeconds - region.lengthSeconds(), 0.0) / 2;
    return {.fromSeconds = region.fromSeconds - margin, .untilSeconds = region.untilSeconds + margin};
}

/// A hand seldom selects a gap exactly, so a selection counts as excluded if nearly all of it is.
bool selectionIsExcluded(const SoundViewState &soundState)
{
    constexpr double kLeastShare = 0.9;
    if (!soundState.region() || !soundState.sound()) {
        return false;
    }
    const UsableParts parts = usablePartsOf(*soundState.sound());
    const TimeRange times = selectedTimes(soundState);
    const double withinSeconds =
        std::min(times.untilSeconds, parts.durationSeconds()) - std::max(times.fromSeconds, 0.0);
    return parts.including(times).usableSeconds() - parts.usableSeconds() > kLeastShare * withinSeconds;
}

} // namespace

void Menus::addUsableParts(QMenu *menu, const SoundViewState &soundState, Notices &notices) const
{
    const auto change = [*this, &soundState](const QString &name, const UsableParts &parts) {
        m_document.edit(name, m_document.replacingSound(withUsableParts(*soundState.sound(), parts)));
    };
    const auto toggle = [&soundState, &notices, change] {
        const UsableParts parts = usablePartsOf(*soundState.sound());
        if (selectionIsExcluded(soundState)) {
            change(tr("Include Selection"), parts.including(selectedTimes(soundState)));
            return;
        }
        try {
            change(tr("Exclude Selection"), parts.excluding(selectedTimes(soundState)));
            notices.remark(tr("Loops and endless playback now leave that out. Playing once does not."));
        } catch (const Error &error) {
            notices.remark(capitalised(error.what()) + '.');
        }
    };
    menu->addSeparator();
    m_actions.add(menu, {.id = "exclude",
                         .text = tr("E&xclude Selection"),
                         .keys = tr("N"),
                         .tip = tr("Leaves these times out of loops and endless playback, or takes them in again"),
                         .run = toggle,
                         .enabled = [&soundState] { return soundState.region() && soundState.hasMovableParts(); },
                         .checked = [&soundState] { return selectionIsExcluded(soundState); }});
    m_actions.add(menu,
                  {.id = "includeAll",
                   .text = tr("Include &Everything"),
                   .tip = tr("Makes all of the sound usable"),
                   .run =
                       [&soundState, change] {
                           change(tr("Include Everything"), UsableParts::whole(soundState.sound()->durationSeconds()));
                       },
                   .enabled =
                       [&soundState] {
                           return soundState.hasMovableParts() && soundState.sound()->layers().usable.excludesAny();
                       }});
}

} // namespace sough
