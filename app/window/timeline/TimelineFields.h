#pragma once

#include "core/edit/Lanes.h"

#include <QWidget>

#include <array>

class QHBoxLayout;
class QLineEdit;

namespace sough {

class ActionSet;
class Choice;
class Document;
class NumberField;
class TimeField;
class TimelineState;

/// The row over the timeline: its switches, the numbers of whatever is selected in it, and the scene's length.
class TimelineFields final : public QWidget {
    Q_OBJECT
public:
    TimelineFields(Document &document, TimelineState &state, const ActionSet &actions);

signals:
    /// Enter has ended the typing, and the focus can go back.
    void typed();

private:
    enum class Subject : std::uint8_t { Marker, Range, Keys, Lane, Sources, Master };

    Subject subject() const;
    NumberField *addNumber(QHBoxLayout *row, NumberField *field);
    void addMasterFields(QHBoxLayout *row);
    void takeTime(bool isFirst, double seconds);
    void previewKeys(const KeyChange &change);
    void takePlace(double place);
    void takeValue(double value);
    void describeRange();
    void showKeys();
    void refresh();
    void startTyping();
    void showEvent(QShowEvent *event) override;
    bool eventFilter(QObject *watched, QEvent *event) override;

    Document &m_document;
    TimelineState &m_state;
    QLineEdit *m_name;
    TimeField *m_from;
    TimeField *m_until;
    NumberField *m_place = nullptr;
    NumberField *m_value = nullptr;
    Choice *m_axis;
    /// Its gain and its fades.
    std::array<NumberField *, 3> m_master{};
    NumberField *m_length = nullptr;
    /// What the two fields of a key have been set up for.
    std::pair<const FieldSpec *, int> m_keySetting{nullptr, 0};
};

} // namespace sough
