#pragma once

#include <QWidget>

class QTabWidget;

namespace sough {

class Document;
class Sound;

/// The editor of the sounds of certain models, which lives in their folder.
class ModelPanel : public QWidget {
    Q_OBJECT
public:
    virtual bool suits(const Sound &sound) const = 0;
    /// For Delete while the focus is in it. False if nothing in it can be selected, which leaves the key to the scene.
    virtual bool deleteSelected() { return false; }

    /// Adds it as a tab that shows while it suits the current sound.
    void addTo(QTabWidget *tabs, const Document &document);

protected:
    ModelPanel(QString title, QString tip) : m_title(std::move(title)), m_tip(std::move(tip)) {}

private:
    QString m_title;
    QString m_tip;
};

} // namespace sough
