#pragma once

#include <QWidget>

class QCheckBox;
class QGridLayout;
class QLabel;

namespace sough {

class CorrelationView;
class LinePlot;
class NumberField;
class Studio;
struct Take;
struct TextureControls;

/// The statistics of the current texture, target beside result, with its density and a switch for each class.
class TexturePanel final : public QWidget {
    Q_OBJECT
public:
    explicit TexturePanel(Studio &studio);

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

    Studio &m_studio;
    NumberField *m_density = nullptr;
    QGridLayout *m_classGrid = nullptr;
    std::vector<ClassRow> m_rows;
    LinePlot *m_power;
    LinePlot *m_modulation;
    CorrelationView *m_correlation;
    LinePlot *m_convergence;
    std::shared_ptr<const Take> m_shown;
};

} // namespace sough
