#pragma once

#include "app/window/Document.h"
#include "app/window/dialogs/FormDialog.h"

namespace sough {

/// The dialog's result is seen and heard while it is open, and becomes one step if it is accepted.
inline void openLive(FormDialog *dialog, Document &document, QAction *play, Qt::Edge edge,
                     const std::function<void()> &preview)
{
    dialog->addAction(play);
    QObject::connect(dialog, &FormDialog::edited, &document, preview);
    QObject::connect(dialog, &QDialog::accepted, &document, &Document::commit);
    QObject::connect(dialog, &QDialog::rejected, &document, &Document::cancel);
    preview();
    dialog->openAt(edge);
}

} // namespace sough
