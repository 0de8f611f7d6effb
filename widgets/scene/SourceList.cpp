#include "widgets/scene/SourceList.h"

#include "widgets/Scale.h"
#include "widgets/Theme.h"

#include <QMouseEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QStyledItemDelegate>

namespace sough {
namespace {

constexpr int kIdRole = Qt::UserRole;

class RowPainter final : public QStyledItemDelegate {
public:
    RowPainter(const SceneViewState &state, QObject *parent) : QStyledItemDelegate(parent), m_state(state) {}

    QSize sizeHint(const QStyleOptionViewItem &option, const QModelIndex & /*index*/) const override
    {
        return {100, option.fontMetrics.height() + 12};
    }

    void paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override
    {
        const Source *const source = findSource(*m_state.scene, index.data(kIdRole).toUInt());
        if (source == nullptr) {
            return;
        }
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(Qt::NoPen);
        if (option.state.testFlag(QStyle::State_Selected)) {
            painter->setBrush(theme::kDeepAccent);
            painter->drawRoundedRect(option.rect, 4, 4);
        }
        const QColor colour = theme::sourceColour(source->id);
        painter->setBrush(colour);
        painter->drawEllipse(QPointF(option.rect.left() + 11, option.rect.center().y() + 1), 4, 4);
        const QRect text = option.rect.adjusted(22, 0, -50, -3);
        painter->fillRect(QRectF(text.left(), text.bottom() - 1, text.width(), 2), theme::faded(theme::kCanvas, 0.7));
        painter->fillRect(QRectF(text.left(), text.bottom() - 1, text.width() * m_state.loudnessOf(source->id), 2),
                          colour);
        const bool missing = source->missingOrigin() != nullptr;
        const QString form = missing ? SourceList::tr("%1 (missing)") : "%1";
        const int roomPx = text.width() - option.fontMetrics.horizontalAdvance(form.arg(""));
        painter->setPen(missing ? theme::kWarning : (source->mute ? theme::kDimText : theme::kText));
        painter->drawText(text, Qt::AlignVCenter,
                          form.arg(option.fontMetrics.elidedText(index.data().toString(), Qt::ElideMiddle, roomPx)));
        painter->setFont(theme::smallFont());
        for (const bool solo : {false, true}) {
            const bool on = solo ? source->solo : source->mute;
            const QColor lit = solo ? theme::kWarning : theme::kAlarm;
            painter->setPen(Qt::NoPen);
            painter->setBrush(on ? lit : theme::kControl);
            painter->drawRoundedRect(SourceList::switchRect(option.rect, solo), 3, 3);
            painter->setPen(on ? theme::kCanvas : theme::kDimText);
            painter->drawText(SourceList::switchRect(option.rect, solo), Qt::AlignCenter,
                              solo ? SourceList::tr("S") : SourceList::tr("M"));
        }
        painter->restore();
    }

private:
    const SceneViewState &m_state;
};

} // namespace

SourceList::SourceList(SceneViewState &state) : m_state(state)
{
    theme::describe(this, tr("Sources"), tr("M mutes a source and S solos it. Double-click a name to change it."));
    setItemDelegate(new RowPainter(state, this));
    setSelectionMode(ExtendedSelection);
    setEditTriggers(DoubleClicked);
    setUniformItemSizes(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(&state, &SceneViewState::changed, this, &SourceList::refresh);
    connect(&state, &SceneViewState::ticked, viewport(), qOverload<>(&QWidget::update));
    connect(this, &QListWidget::itemSelectionChanged, this, [this] {
        if (!m_refreshing) {
            Selection selection;
            for (const QListWidgetItem *const row : selectedItems()) {
                selection.insert(row->data(kIdRole).toUInt());
            }
            emit m_state.selected(selection);
        }
    });
    connect(this, &QListWidget::itemChanged, this, [this](const QListWidgetItem *row) {
        if (!m_refreshing) {
            // The row must be put back if the name is refused.
            m_watch = {};
            emit m_state.edited(tr("Rename"), forSources({row->data(kIdRole).toUInt()},
                                                         [name = row->text().trimmed().toStdString()](Source &source) {
                                                             source.name = name.empty() ? source.name : name;
                                                         }));
            emit gestureFinished();
        }
    });
}

QRect SourceList::switchRect(QRect row, bool solo)
{
    return {row.right() - (solo ? 21 : 42), row.center().y() - 8, 19, 18};
}

void SourceList::refresh()
{
    const QScopedValueRollback<bool> refreshing(m_refreshing, true);
    const bool rowsDiffer = m_watch.differs(
        *m_state.scene, [](const Source &before, const Source &after) { return before.name == after.name; });
    if (rowsDiffer) {
        showRows();
    }
    if (rowsDiffer || m_selection != m_state.selection) {
        m_selection = m_state.selection;
        showSelection();
    }
    viewport()->update();
}

void SourceList::showRows()
{
    const SharedList<Source> &sources = m_state.scene->sources;
    const int rows = static_cast<int>(sources.size());
    model()->removeRows(rows, count() - rows);
    for (int index = 0; index < rows; ++index) {
        if (index == count()) {
            QListWidgetItem *const added = new QListWidgetItem;
            added->setFlags(added->flags() | Qt::ItemIsEditable);
            addItem(added);
        }
        item(index)->setText(toQt(sources[index].name));
        item(index)->setData(kIdRole, sources[index].id);
    }
}

void SourceList::showSelection()
{
    const SharedList<Source> &sources = m_state.scene->sources;
    QItemSelection selection;
    for (int index = 0; index < count(); ++index) {
        if (m_state.selection.contains(sources[index].id)) {
            const bool runsOn = !selection.isEmpty() && selection.last().bottom() == index - 1;
            selection.select(model()->index(runsOn ? selection.takeLast().top() : index, 0), model()->index(index, 0));
        }
    }
    // Left alone when it is right, which keeps the anchor of a drag over the rows.
    const QModelIndexList shown = selectionModel()->selectedIndexes();
    if (shown.size() != std::ssize(m_state.selection) || !std::ranges::all_of(shown, [this](const QModelIndex &index) {
            return m_state.selection.contains(index.data(kIdRole).toUInt());
        })) {
        selectionModel()->select(selection, QItemSelectionModel::ClearAndSelect);
        if (!selection.isEmpty()) {
            selectionModel()->setCurrentIndex(selection.first().topLeft(), QItemSelectionModel::NoUpdate);
        }
    }
}

void SourceList::rename(SourceId id)
{
    if (const Source *const source = findSource(*m_state.scene, id)) {
        editItem(item(static_cast<int>(m_state.scene->indexOf(source->id).value_or(0))));
    }
}

bool SourceList::toggleAt(QPoint pixel)
{
    const QListWidgetItem *const row = itemAt(pixel);
    for (const bool solo : {false, true}) {
        if (row != nullptr && switchRect(visualItemRect(row), solo).contains(pixel)) {
            emit m_state.edited(solo ? tr("Solo") : tr("Mute"),
                                forSources({row->data(kIdRole).toUInt()},
                                           [flag = solo ? &Source::solo : &Source::mute](Source &source) {
                                               source.*flag = !(source.*flag);
                                           }));
            emit gestureFinished();
            return true;
        }
    }
    return false;
}

void SourceList::mousePressEvent(QMouseEvent *event)
{
    if (!toggleAt(event->pos())) {
        QListWidget::mousePressEvent(event);
    }
}

void SourceList::mouseDoubleClickEvent(QMouseEvent *event)
{
    if (!toggleAt(event->pos())) {
        QListWidget::mouseDoubleClickEvent(event);
    }
}

} // namespace sough
