#include "app/window/texture/TakeStatus.h"

#include "app/window/texture/TakeSupply.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QToolButton>

namespace sough {

TakeStatus::TakeStatus(TakeSupply &takeSupply)
{
    using State = TakeMaker::Status::State;
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Preferred);
    QHBoxLayout *const layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    QLabel *const warning = theme::note();
    warning->setWordWrap(false);
    warning->setStyleSheet("color: " + theme::kWarning.name());
    // It gives way, rather than widen the window.
    warning->setMinimumWidth(1);
    warning->setAccessibleName(tr("Problem with a texture"));
    QLabel *const label = theme::note();
    label->setWordWrap(false);
    QProgressBar *const progress = new QProgressBar;
    progress->setAccessibleName(tr("Progress of the textures"));
    progress->setTextVisible(false);
    progress->setFixedWidth(120);
    QToolButton *const button = new QToolButton;
    theme::describe(button, tr("Cancel or resume the textures"),
                    tr("While it is stopped, you hear the best so far. An export always makes the finished takes."));
    for (QWidget *const part : std::array<QWidget *, 4>{warning, label, progress, button}) {
        layout->addWidget(part);
    }
    connect(button, &QToolButton::clicked, this,
            [&takeSupply] { takeSupply.status().state == State::Working ? takeSupply.cancel() : takeSupply.resume(); });
    connect(&takeSupply, &TakeSupply::advanced, this, [=, this, &takeSupply] {
        const TakeMaker::Status status = takeSupply.status();
        const QString problem = status.failure.empty() ? takeSupply.problem() : capitalised(status.failure);
        warning->setText(fontMetrics().elidedText(problem, Qt::ElideRight, 620));
        warning->setToolTip(problem.toHtmlEscaped());
        warning->setVisible(!problem.isEmpty());
        label->setText(status.state == State::Working ? tr("Making textures") : tr("Textures are unfinished"));
        button->setText(status.state == State::Working ? tr("Cancel") : tr("Resume"));
        progress->setValue(qRound(100 * status.fraction));
        for (QWidget *const part : std::array<QWidget *, 3>{label, progress, button}) {
            part->setVisible(status.state != State::Done);
        }
        setVisible(status.state != State::Done || !problem.isEmpty());
    });
}

} // namespace sough
