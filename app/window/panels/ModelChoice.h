#pragma once

#include "core/edit/Sources.h"

#include <QWidget>

class QLabel;

namespace sough {

class Choice;
class Document;
class DocumentFiles;
class Jobs;

/// Says which model a source's sound has and what that is good for, and analyses its recording with another.
class ModelChoice final : public QWidget {
    Q_OBJECT
public:
    ModelChoice(Document &document, DocumentFiles &files, Jobs &jobs);

    void showFor(const Source &source);

private:
    /// Why its model cannot be changed. Empty if it can. It may look at a file.
    static QString obstacleOf(const Source &source);
    void choose(int index);

    Document &m_document;
    DocumentFiles &m_files;
    Jobs &m_jobs;
    Choice *m_choice;
    QLabel *m_note;
    /// What the two show, so that a drag of some other value reads no file.
    std::tuple<SourceId, std::string, std::string_view> m_shown;
};

} // namespace sough
