#pragma once

#include "core/models/texture/Table.h"
#include "widgets/GestureView.h"

#include <array>

namespace sough {

/// The correlation between the bands' envelopes, as two squares: the target and the result.
class CorrelationView final : public GestureView {
    Q_OBJECT
public:
    CorrelationView();

    /// A pair that is not a number is left free by the model, and stays blank.
    void setMatrices(std::vector<double> bandHz, Table target, Table result);
    const Table &target() const { return m_matrices[0]; }
    const Table &result() const { return m_matrices[1]; }

private:
    QRect square(int side) const;
    void paintColourScale(QPainter &painter) const;

    Drag press(const Pointer & /*pointer*/) override { return {}; }
    void hover(const Pointer &pointer) override;
    void paintEvent(QPaintEvent *event) override;

    std::vector<double> m_bandHz;
    std::array<Table, 2> m_matrices;
};

} // namespace sough
