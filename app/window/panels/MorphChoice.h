#pragma once

#include "core/edit/Sources.h"
#include "widgets/Choice.h"

namespace sough {

class Document;
class DocumentFiles;

/// What the selected sources morph towards: nothing, the sound of another source, or a file.
class MorphChoice final : public Choice {
    Q_OBJECT
public:
    MorphChoice(const Document &document, DocumentFiles &files);

    void showFor(const Source &source);

private:
    void list(const Source &source);
    void choose(int index);

    const Document &m_document;
    DocumentFiles &m_files;
    /// What the items were last made from.
    SourceWatch m_watch;
    SourceId m_listedFor = 0;
    int m_chosen = 0;
};

} // namespace sough
