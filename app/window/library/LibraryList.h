#pragma once

#include <QWidget>

class QLineEdit;
class QListWidget;

namespace sough {

/// Names under their families, and a search that narrows them down. The list's keys work from the search too.
class LibraryList final : public QWidget {
    Q_OBJECT
public:
    static constexpr const char *kMimeType = "application/x-sough-preset";

    struct Row {
        QString name;
        QString family;
        QString summary;
        /// Whether the user can rename and remove it.
        bool isOwn = false;
    };

    LibraryList();

    /// Those of one family stand together. A search that would hide the one to choose is dropped.
    void setRows(const std::vector<Row> &rows, std::size_t chosen);
    /// None if the search has found nothing.
    std::optional<std::size_t> chosen() const;
    void startSearch();

signals:
    void chosenChanged();
    void auditionWanted();
    void addWanted();
    void renameWanted();
    void removeWanted();
    void menuWanted(QPoint globalPlace);

private:
    void filter();
    bool eventFilter(QObject *watched, QEvent *event) override;

    QLineEdit *m_search;
    QListWidget *m_list;
    std::vector<Row> m_rows;
};

} // namespace sough
