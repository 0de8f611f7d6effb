#pragma once

#include "core/edit/Sources.h"

#include <QWidget>

class QCheckBox;
class QLabel;

namespace sough {

class Document;
class NumberField;

/// How often the selected sources repeat, and how far each repeat strays.
class RepeatFields final : public QWidget {
    Q_OBJECT
public:
    explicit RepeatFields(Document &document);

    void showFor(const Source &source);

private:
    /// How far one of a source's own fields strays, or one of its controls.
    struct StrayRow {
        NumberField *number = nullptr;
        const Field<Source> *field = nullptr;
    };

    NumberField *makeGap(const QString &label, const QString &tip, double Gaps::*end);
    NumberField *makeStray(const Field<Source> *field);
    void setRepeating(bool repeats);

    Document &m_document;
    QCheckBox *m_repeats;
    QCheckBox *m_showsAll;
    NumberField *m_least = nullptr;
    NumberField *m_most = nullptr;
    /// In the order of kVariedFields, and then of the controls.
    std::vector<StrayRow> m_strays;
    QLabel *m_problem;
};

} // namespace sough
