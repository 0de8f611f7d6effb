#pragma once

#include "app/window/panels/ModelPanel.h"

class QCheckBox;
class QGridLayout;
class QLabel;

namespace sough {

class CorrelationView;
class LinePlot;
class NumberField;
class TakeSupply;
class TimeSpan;
struct Take;
struct TextureControls;

/// The current texture's density, a switch for each class, and target beside result. The finer measurements are on
/// request.
class TexturePanel final : public ModelPanel {
    Q_OBJECT
public:
    /// `span` is the sound editor's, whose playhead chooses the take.
    TexturePanel(Document &document, const TimeSpan &span, const TakeSupply &takeSupply);

    bool suits(const Sound &sound) const override;

private:
    struct ClassRow {
        QCheckBox *check;
        QLabel *snr;
    };

    QWidget *makeControls();
    void addClassRow();
    void change(const QString &name, const std::function<void(TextureControls &)> &edit);
    void showControls();
    void followTake();
    void showTake(const Take &take);

    Document &m_document;
    const TimeSpan &m_span;
    const TakeSupply &m_takeSupply;
    NumberField *m_density = nullptr;
    QCheckBox *m_measurements = nullptr;
    QGridLayout *m_classGrid = nullptr;
    std::vector<ClassRow> m_rows;
    LinePlot *m_power;
    LinePlot *m_modulation;
    CorrelationView *m_correlation;
    LinePlot *m_convergence;
    std::shared_ptr<const Take> m_shown;
};

} // namespace sough
