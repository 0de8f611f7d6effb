#pragma once

#include "app/window/menus/Clipboard.h"

#include <QCoreApplication>

namespace sough {

class ActionSet;
class Document;
class Notices;
class SoundViewState;
class TimelineState;

/// Cut, copy, paste, duplicate, delete and select all. They work on what the editor that has the focus shows, and
/// otherwise on the sources. A paste goes by what the clipboard holds.
struct SelectionEdits {
    Q_DECLARE_TR_FUNCTIONS(SelectionEdits)
public:
    QWidget *window;
    const ActionSet &actions;
    Document &document;
    SoundViewState &soundState;
    TimelineState &timeline;
    Notices &notices;

    bool hasAny() const;
    void cut() const;
    /// False, with a remark, if there is nothing to copy.
    bool copy() const;
    void paste() const;
    void duplicate() const;
    void erase() const;
    void selectAll() const;
    void selectNone() const;

private:
    enum class Subject : std::uint8_t { Sources, Keys, Sound, Ruler };

    Subject subject() const;
    void clearRegion(const QString &name) const;
    void eraseSources(const QString &name) const;
    void addCopies(const QString &name, const std::vector<Source> &copies) const;
    void pasteClip(const QString &name, const Clip &clip, double seconds) const;
    void pasteSources(std::vector<Source> sources) const;
    void pasteKeys(const std::vector<clipboard::Keys> &all) const;
};

} // namespace sough
