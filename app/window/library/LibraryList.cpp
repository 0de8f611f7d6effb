#include "app/window/library/LibraryList.h"

#include "widgets/Theme.h"

#include <QGuiApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QMimeData>
#include <QVBoxLayout>

namespace sough {
namespace {

class DraggableList final : public QListWidget {
    QMimeData *mimeData(const QList<QListWidgetItem *> &items) const override
    {
        QMimeData *const data = new QMimeData;
        data->setData(LibraryList::kMimeType, items.first()->text().toUtf8());
        return data;
    }
};

/// None for a heading.
std::optional<std::size_t> rowOf(const QListWidgetItem *item)
{
    const QVariant row = item != nullptr ? item->data(Qt::UserRole) : QVariant();
    return row.isValid() ? std::optional<std::size_t>(row.toUInt()) : std::nullopt;
}

QListWidgetItem *familyItem(const QString &family)
{
    QListWidgetItem *const item = new QListWidgetItem(family);
    item->setFlags(Qt::NoItemFlags);
    item->setFont(theme::headingFont());
    item->setForeground(theme::kDimText);
    item->setTextAlignment(Qt::AlignLeft | Qt::AlignBottom);
    item->setSizeHint({1, 22});
    return item;
}

} // namespace

LibraryList::LibraryList() : m_search(new QLineEdit), m_list(new DraggableList)
{
    theme::describe(
        m_search, tr("Search the library"),
        tr("By name, family or description (Ctrl+F). Up and Down choose, Shift+Enter plays and Enter adds."));
    m_search->setPlaceholderText(tr("Search the library (Ctrl+F)"));
    m_search->setAcceptDrops(false);
    theme::describe(m_list, tr("Library"),
                    tr("Click a sound to hear it. To add it, double-click, press Enter, or drag it into the scene."));
    m_list->setDragDropMode(QAbstractItemView::DragOnly);
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_list->setAutoScroll(false);
    m_list->setContextMenuPolicy(Qt::CustomContextMenu);
    QVBoxLayout *const layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addWidget(m_search);
    layout->addWidget(m_list);
    m_search->installEventFilter(this);
    m_list->installEventFilter(this);

    connect(m_search, &QLineEdit::textChanged, this, &LibraryList::filter);
    connect(m_list, &QListWidget::currentRowChanged, this, [this] {
        // A row that is clicked stays where it is, even one that is half hidden.
        if (QGuiApplication::mouseButtons() == Qt::NoButton) {
            m_list->scrollToItem(m_list->currentItem());
        }
        emit chosenChanged();
    });
    connect(m_list, &QListWidget::itemClicked, this, [this](const QListWidgetItem *item) {
        if (rowOf(item)) {
            emit auditionWanted();
        }
    });
    connect(m_list, &QListWidget::itemDoubleClicked, this, &LibraryList::addWanted);
    connect(m_list, &QWidget::customContextMenuRequested, this,
            [this](QPoint at) { emit menuWanted(m_list->viewport()->mapToGlobal(at)); });
}

void LibraryList::setRows(const std::vector<Row> &rows, std::size_t chosen)
{
    {
        const QSignalBlocker quiet(this);
        m_list->clear();
        m_rows = rows;
        QListWidgetItem *wanted = nullptr;
        for (std::size_t index = 0; index < rows.size(); ++index) {
            if (index == 0 || rows[index].family != rows[index - 1].family) {
                m_list->addItem(familyItem(rows[index].family));
            }
            QListWidgetItem *const item = new QListWidgetItem(rows[index].name, m_list);
            item->setData(Qt::UserRole, static_cast<uint>(index));
            item->setToolTip(rows[index].isOwn ? theme::asText(rows[index].name) : QString());
            wanted = index == chosen ? item : wanted;
        }
        filter();
        if (wanted != nullptr && wanted->isHidden()) {
            m_search->clear();
        }
        m_list->setCurrentItem(wanted);
    }
    emit chosenChanged();
}

std::optional<std::size_t> LibraryList::chosen() const
{
    return rowOf(m_list->currentItem());
}

void LibraryList::startSearch()
{
    m_search->setFocus();
    m_search->selectAll();
}

void LibraryList::filter()
{
    const QStringList words = m_search->text().split(' ', Qt::SkipEmptyParts);
    const auto hasAll = [&words](const QString &text) {
        return std::ranges::all_of(words,
                                   [&](const QString &word) { return text.contains(word, Qt::CaseInsensitive); });
    };
    // The best is one that has the very name, then one with the words in its name, then any.
    std::pair<int, QListWidgetItem *> best(0, nullptr);
    QListWidgetItem *heading = m_list->item(0);
    for (int index = 0; index < m_list->count(); ++index) {
        QListWidgetItem *const item = m_list->item(index);
        const std::optional<std::size_t> place = rowOf(item);
        if (!place) {
            (heading = item)->setHidden(true);
            continue;
        }
        const Row &row = m_rows[*place];
        item->setHidden(!hasAll(row.name + ' ' + row.family + ' ' + row.summary));
        if (!item->isHidden()) {
            heading->setHidden(false);
            const bool isIt = row.name.compare(words.join(' '), Qt::CaseInsensitive) == 0;
            const int rank = isIt ? 3 : (hasAll(row.name) ? 2 : 1);
            best = rank > best.first ? std::pair(rank, item) : best;
        }
    }
    if (!words.isEmpty() || !chosen()) {
        m_list->setCurrentItem(best.second);
    }
    m_list->scrollToItem(m_list->currentItem());
}

bool LibraryList::eventFilter(QObject *watched, QEvent *event)
{
    const bool asksFirst = event->type() == QEvent::ShortcutOverride;
    if (!asksFirst && event->type() != QEvent::KeyPress) {
        return false;
    }
    const QKeyEvent &key = *static_cast<QKeyEvent *>(event);
    const int code = key.key();
    const std::optional<std::size_t> row = chosen();
    const bool editsEntry =
        watched == m_list && row && m_rows[*row].isOwn && (code == Qt::Key_Delete || code == Qt::Key_F2);
    if (asksFirst) {
        // Space plays, unless it can only be meant to part two words.
        const bool plays = code == Qt::Key_Space && m_search->text().isEmpty();
        event->setAccepted(editsEntry);
        return editsEntry || plays;
    }
    if (editsEntry) {
        emit(code == Qt::Key_Delete ? removeWanted() : renameWanted());
    } else if (code == Qt::Key_Return || code == Qt::Key_Enter) {
        m_list->setFocus();
        emit(key.modifiers().testFlag(Qt::ShiftModifier) ? auditionWanted() : addWanted());
    } else if (code == Qt::Key_Escape) {
        m_search->clear();
        m_list->setFocus();
    } else if (watched == m_search && (code == Qt::Key_Up || code == Qt::Key_Down)) {
        QCoreApplication::sendEvent(m_list, event);
    } else {
        return false;
    }
    return true;
}

} // namespace sough
