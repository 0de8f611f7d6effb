#include "app/window/panels/InspectorFold.h"

#include "widgets/Theme.h"

#include <QToolButton>
#include <QVBoxLayout>

namespace sough {

InspectorFold::InspectorFold(const QString &title) : m_title(title), m_header(new QToolButton), m_body(new QWidget)
{
    theme::describe(m_header, tr("Show %1").arg(title), tr("Shows or hides these values. A dot marks them as in use."));
    m_header->setText(title);
    m_header->setFont(theme::headingFont());
    m_header->setIcon(theme::icon("closed"));
    m_header->setIconSize({12, 12});
    m_header->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    m_header->setCheckable(true);
    m_header->setFocusPolicy(Qt::TabFocus);
    m_header->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    m_header->setStyleSheet("QToolButton { padding: 2px 0; color: " + theme::kDimText.name() +
                            "; } QToolButton:checked:!hover { background: transparent; }");
    QVBoxLayout *const layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addWidget(m_header);
    layout->addWidget(m_body);
    m_body->hide();
    connect(m_header, &QToolButton::toggled, this, [this](bool open) {
        m_header->setIcon(theme::icon(open ? "down" : "closed"));
        m_body->setVisible(open);
    });
}

void InspectorFold::setInUse(bool inUse)
{
    m_header->setText(inUse ? m_title + " ●" : m_title);
}

} // namespace sough
