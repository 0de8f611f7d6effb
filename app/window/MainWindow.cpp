#include "app/window/MainWindow.h"

#include "app/window/Focus.h"
#include "app/window/Preferences.h"
#include "app/window/ViewLinks.h"
#include "app/window/library/Library.h"
#include "app/window/menus/Menus.h"
#include "app/window/panels/Bars.h"
#include "app/window/panels/Inspector.h"
#include "app/window/panels/MeterPanel.h"
#include "app/window/panels/SoundPanel.h"
#include "app/window/rolling/ContactPanel.h"
#include "app/window/texture/TakeStatus.h"
#include "app/window/texture/TexturePanel.h"
#include "app/window/timeline/TimelinePanel.h"
#include "core/presets/Presets.h"
#include "widgets/Scale.h"
#include "widgets/Theme.h"
#include "widgets/scene/SceneView.h"
#include "widgets/scene/SourceList.h"
#include "widgets/timeline/Timeline.h"

#include <QAbstractItemView>
#include <QBoxLayout>
#include <QDropEvent>
#include <QFileInfo>
#include <QLabel>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QTabWidget>
#include <QToolButton>

namespace sough {
namespace {

/// Each part with its size in a window of 1280 by 720, and its share of any more.
QSplitter *split(Qt::Orientation orientation, const std::vector<std::tuple<QWidget *, int, int>> &parts)
{
    QSplitter *const splitter = new QSplitter(orientation);
    splitter->setHandleWidth(1);
    splitter->setChildrenCollapsible(false);
    QList<int> sizes;
    for (const auto &[widget, sizePx, stretch] : parts) {
        splitter->addWidget(widget);
        splitter->setStretchFactor(splitter->count() - 1, stretch);
        sizes << sizePx;
    }
    splitter->setSizes(sizes);
    return splitter;
}

} // namespace

MainWindow::MainWindow(OutputOpener opener) : m_playback(m_document, m_jobs, std::move(opener), preferences::audio())
{
    linkParts();
    const Menus menus(this, m_actions, m_document);
    menus.fillFile(menuBar()->addMenu(tr("&File")), m_files, m_autosave, m_jobs, m_notices);
    menus.fillEdit(menuBar()->addMenu(tr("&Edit")), m_soundState, *m_timelineState, m_notices);
    QMenu *const soundMenu = menuBar()->addMenu(tr("&Sound"));
    menus.fillSound(soundMenu, m_soundState, m_files, m_jobs, m_playback);
    menus.addUsableParts(soundMenu, m_soundState, m_notices);
    QMenu *const sceneMenu = menuBar()->addMenu(tr("S&cene"));
    menus.fillScene(sceneMenu, m_sceneState, m_files, m_playback, m_notices);
    QMenu *const outputMenu = sceneMenu->addMenu(tr("&Output"));
    menus.fillOutputs(outputMenu, m_jobs);
    menus.fillTimeline(menuBar()->addMenu(tr("&Timeline")), *m_timelineState);
    menus.fillPlay(menuBar()->addMenu(tr("&Play")), m_playback, m_soundState, m_jobs);
    QMenu *const viewMenu = menuBar()->addMenu(tr("&View"));
    menus.fillHelp(menuBar()->addMenu(tr("&Help")));
    addToolBar(new TransportBar(m_actions, m_document, m_playback, outputMenu));
    setStatusBar(new StatusBar(m_jobs, m_playback, m_notices, new TakeStatus(m_takeSupply)));
    layOut(soundMenu, viewMenu);
    addViewCommands(viewMenu);
    addPanelCommands(viewMenu);
    orderTabs({findChild<TransportBar *>(), centralWidget(), statusBar()});
    setAcceptDrops(true);
    // A title bar takes its share of the screen too.
    resize(QSize(1280, 720).boundedTo(screen()->availableSize() - QSize(0, 36)));
    restoreGeometry(QSettings().value("window/geometry").toByteArray());

    connect(&m_document, &Document::changed, this, &MainWindow::showNames);
    connect(&m_document, &Document::wasReset, m_sceneView, &SceneView::fit);
    connect(&m_soundState, &SoundViewState::editorWanted, m_tabs, [this] { m_tabs->setCurrentIndex(0); });
    m_files.startEmpty();
    m_sceneView->setFocus();
}

MainWindow::~MainWindow()
{
    // The panels hold references to the parts, so they go first.
    hide();
    qDeleteAll(findChildren<QWidget *>(Qt::FindDirectChildrenOnly));
}

void MainWindow::linkParts()
{
    m_timelineState = makeTimelineState(m_sceneState, m_document, m_playback);
    linkViews(m_sceneState, m_document, m_playback);
    linkViews(m_soundState, m_document, m_playback);
    connect(&m_takeSupply, &TakeSupply::takesChanged, &m_soundState, &SoundViewState::renditionChanged);
    connect(&m_files, &DocumentFiles::sourcesAdded, this, [this] { emit m_sceneState.revealWanted(false); });
    connect(&m_document, &Document::changed, &m_actions, &ActionSet::stateChanged);
    connect(&m_playback, &LivePlayback::changed, &m_actions, &ActionSet::stateChanged);
    connect(&m_soundState, &SoundViewState::regionChanged, &m_actions, &ActionSet::stateChanged);
    connect(&m_soundState, &SoundViewState::livenessChanged, &m_actions, &ActionSet::stateChanged);
    connect(&m_jobs, &Jobs::dropped, &m_notices, &Notices::remark);
    connect(&m_jobs, &Jobs::failed, this, [this](const QString &title, const QString &reason) {
        if (title.isEmpty()) {
            m_notices.remark(Notices::sentenceOf(reason));
        } else {
            m_notices.tell(tr("%1 did not work.").arg(title), {reason});
        }
    });
}

void MainWindow::showNames()
{
    setWindowTitle(tr("%1[*] – Sough").arg(QString(m_document.name()).replace("[*]", "[*][*]")));
    setWindowModified(m_document.isModified());
    const QString name = m_document.current() != nullptr ? toQt(m_document.current()->name) : QString();
    const QString shown = fontMetrics().elidedText(name, Qt::ElideMiddle, 240).replace('&', "&&");
    if (const QString title = name.isEmpty() ? tr("Sound") : tr("Sound: %1").arg(shown); title != m_tabs->tabText(0)) {
        m_tabs->setTabText(0, title);
    }
}

QWidget *MainWindow::makeSourcePanel()
{
    QWidget *const panel = new QWidget;
    QVBoxLayout *const layout = new QVBoxLayout(panel);
    layout->setContentsMargins(8, 3, 8, 8);
    layout->setSpacing(2);
    QHBoxLayout *const header = new QHBoxLayout;
    layout->addLayout(header);
    header->addWidget(theme::heading(tr("Sources")), 1);
    header->setSpacing(0);
    header->addWidget(buttonFor(m_actions.find("shelveSound")));
    header->addWidget(buttonFor(m_actions.find("blank")));
    header->addWidget(buttonFor(m_actions.find("add")));
    SourceList *const list = new SourceList(m_sceneState);
    connect(list, &SourceList::gestureFinished, &m_document, &Document::commit);
    layout->addWidget(list);
    for (QWidget *const view : std::array<QWidget *, 2>{list, m_sceneView}) {
        view->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(view, &QWidget::customContextMenuRequested, this, [this, view](QPoint at) {
            m_actions.popUp(view->mapToGlobal(at),
                            {"duplicate", "scatter", "rename", "relink", "freeze", "shelveSound", "mute", "solo",
                             "drawPath", "orbit", "passBy", "addPathPoint", "clearPath", "delete", "fit"});
        });
    }
    return panel;
}

void MainWindow::layOut(QMenu *soundMenu, QMenu *viewMenu)
{
    m_sceneView = tracked(m_document, new SceneView(m_sceneState));
    m_library = new Library(m_document, m_jobs, m_playback, m_files, m_notices, m_actions, soundMenu);
    m_timeline = new TimelinePanel(m_document, *m_timelineState, m_playback, m_actions);
    m_tabs = new QTabWidget;
    // As a stand-in for its bar it would be a second place for that in the tab order, and Tab would go round in a ring.
    m_tabs->setFocusProxy(nullptr);
    m_tabs->setFocusPolicy(Qt::NoFocus);
    SoundPanel *const soundPanel = new SoundPanel(m_document, m_soundState, m_playback, m_jobs, m_actions, viewMenu);
    m_tabs->addTab(soundPanel, tr("Sound"));
    m_tabs->setCornerWidget(soundPanel->viewSwitches());
    connect(m_tabs, &QTabWidget::currentChanged, soundPanel->viewSwitches(),
            [switches = soundPanel->viewSwitches()](int index) { switches->setVisible(index == 0); });
    m_tabs->addTab(m_timeline, tr("Timeline"));
    m_tabs->setTabToolTip(0, tr("Edit the selected source's sound"));
    m_tabs->setTabToolTip(1, tr("Edit entries and automation"));
    (new TexturePanel(m_document, m_soundState.span, m_takeSupply))->addTo(m_tabs, m_document);
    (new ContactPanel(m_document, m_soundState, m_playback, m_jobs, m_notices))->addTo(m_tabs, m_document);
    m_tabs->tabBar()->setAccessibleName(tr("Editors"));
    QSplitter *const left = split(Qt::Vertical, {{m_library, 440, 2}, {makeSourcePanel(), 190, 1}});
    m_stage = new QWidget;
    QHBoxLayout *const stage = new QHBoxLayout(m_stage);
    stage->setContentsMargins({});
    stage->setSpacing(0);
    stage->addWidget(m_sceneView, 1);
    stage->addWidget(new MeterPanel(m_playback));
    QSplitter *const middle = split(Qt::Vertical, {{m_stage, 280, 1}, {m_tabs, 350, 1}});
    Inspector *const inspector = new Inspector(m_document, m_sceneState, m_files, m_jobs, m_actions);
    setCentralWidget(split(Qt::Horizontal, {{left, 200, 0}, {middle, 834, 1}, {inspector, 244, 0}}));
}

void MainWindow::addViewCommands(QMenu *menu)
{

    menu->addSeparator();
    m_actions.add(menu, {.id = "timeline",
                         .text = tr("&Timeline"),
                         .keys = tr("T"),
                         .run =
                             [this] {
                                 m_tabs->setCurrentIndex(m_tabs->currentWidget() == m_timeline ? 0 : 1);
                                 if (m_tabs->currentWidget() == m_timeline) {
                                     m_timeline->findChild<Timeline *>()->setFocus();
                                 }
                             },
                         .checked = [this] { return m_tabs->currentWidget() == m_timeline; }});
    connect(m_tabs, &QTabWidget::currentChanged, &m_actions, &ActionSet::stateChanged);
    m_actions.add(menu, {.id = "enlarge",
                         .text = tr("&Enlarge the Editor"),
                         .keys = tr("X"),
                         .run = [this] { m_stage->setVisible(m_stage->isHidden()); },
                         .checked = [this] { return m_stage->isHidden(); }});
    menu->addSeparator();
    const auto zoom = [this](double factor) {
        TimeSpan &span = m_tabs->currentWidget() == m_timeline ? m_timelineState->span : m_soundState.span;
        if (m_tabs->isAncestorOf(focusWidget())) {
            span.zoom(span.playheadSeconds(), factor);
        } else {
            m_sceneView->zoomBy(factor);
        }
    };
    m_actions.add(menu,
                  {.id = "zoomIn", .text = tr("Zoom &In"), .keys = tr("Ctrl++; Ctrl+="), .run = [zoom] { zoom(1.5); }});
    m_actions.add(menu,
                  {.id = "zoomOut", .text = tr("Zoom &Out"), .keys = tr("Ctrl+-"), .run = [zoom] { zoom(1 / 1.5); }});
    m_actions.add(menu, {.id = "fit", .text = tr("&Fit"), .keys = tr("F"), .run = [this] {
                             m_sceneView->fit();
                             m_timelineState->span.fit();
                             m_soundState.span.fit();
                         }});
}

void MainWindow::addPanelCommands(QMenu *menu)
{
    menu->addSeparator();
    QMenu *const own = menu->addMenu(tr("&Go To"));
    const auto add = [this, own](const char *id, const QString &text, const std::function<QWidget *()> &panel) {
        m_actions.add(own,
                      {.id = id, .text = text, .keys = tr("Alt+%1").arg(own->actions().size() + 1), .run = [panel] {
                           focusFirstIn(panel());
                       }});
    };
    add("goLibrary", tr("&Library"), [this] { return m_library->findChild<QAbstractItemView *>(); });
    add("goSources", tr("S&ources"), [this] { return findChild<SourceList *>(); });
    add("goScene", tr("&Scene"), [this] {
        m_stage->show();
        return m_sceneView;
    });
    add("goEditor", tr("&Editor"), [this] { return m_tabs; });
    add("goInspector", tr("&Inspector"), [this] { return findChild<Inspector *>()->widget(); });
    add("goTransport", tr("&Transport"), [this] { return findChild<TransportBar *>(); });
}

void MainWindow::start(const QStringList &inputs)
{

    // A scene names its recordings by paths that hold from any folder.
    QStringList whole;
    for (const QString &input : inputs) {
        whole << (input.startsWith(toQt(kPresetPrefix)) ? input : QFileInfo(input).absoluteFilePath());
    }
    if (inputs.isEmpty()) {
        m_document.reset(findPreset(kDemoPreset).makeScene(), capitalised(kDemoPreset));
        m_notices.remark(tr("Press Space to listen. Then drag a source, or turn its controls on the right."));
    } else if (inputs.size() == 1) {
        m_files.open(whole[0]);
    } else {
        m_files.add(whole);
    }
    m_autosave.offerRecovery();
}

void MainWindow::dragEnterEvent(QDragEnterEvent *event)
{
    if (event->mimeData()->hasUrls() || event->mimeData()->hasFormat(LibraryList::kMimeType)) {
        // A move would have a file manager delete the recording.
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent *event)
{
    event->setDropAction(Qt::CopyAction);
    event->accept();
    std::optional<Position> place;
    if (const QPoint at = m_sceneView->mapFrom(this, event->position().toPoint());
        m_sceneView->isVisible() && m_sceneView->rect().contains(at)) {
        const PathPoint point = m_sceneView->map().pointAt(at);
        place = Position{.x = point.x, .y = point.y};
    }
    QStringList paths;
    for (const QUrl &url : event->mimeData()->urls()) {
        paths << (url.isLocalFile() ? url.toLocalFile() : url.toString());
    }

    if (paths.isEmpty()) {
        m_library->addChosen(place);
    } else if (paths.size() == 1 && paths[0].endsWith(".sough", Qt::CaseInsensitive)) {
        m_files.onceSafe([this, paths] { m_files.open(paths[0]); });
    } else {
        m_files.add(paths, place);
    }
}

/// Space belongs to the transport, so Enter presses buttons.
void MainWindow::keyPressEvent(QKeyEvent *event)
{
    QAbstractButton *const button = qobject_cast<QAbstractButton *>(focusWidget());
    if (button != nullptr && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)) {
        button->click();
    } else {
        QMainWindow::keyPressEvent(event);
    }
}

void MainWindow::closeEvent(QCloseEvent *event)
{
    m_actions.finishTyping();
    const std::vector<Jobs::Status> work = m_jobs.shown();
    if (m_mayClose || (work.empty() && !m_document.isModified())) {
        m_autosave.discard();
        QSettings().setValue("window/geometry", saveGeometry());
        return;
    }
    event->ignore();
    const auto quit = [this] {
        m_files.onceSafe([this] {
            m_mayClose = true;
            close();
        });
    };
    if (work.empty()) {
        quit();
        return;
    }
    QStringList titles;
    for (const Jobs::Status &status : work) {
        titles << tr("%1 is not finished.").arg(status.title);
    }
    titles << (work.size() == 1 ? tr("Stop it and quit?") : tr("Stop them and quit?"));
    QMessageBox *const box = new QMessageBox(QMessageBox::NoIcon, tr("Sough"), titles.join('\n'),
                                             QMessageBox::Yes | QMessageBox::Cancel, this);
    box->setTextFormat(Qt::PlainText);
    box->setDefaultButton(QMessageBox::Cancel);
    box->setAttribute(Qt::WA_DeleteOnClose);
    connect(box, &QDialog::finished, this, [quit](int answer) {
        if (answer == QMessageBox::Yes) {
            quit();
        }
    });
    box->open();
}

} // namespace sough
