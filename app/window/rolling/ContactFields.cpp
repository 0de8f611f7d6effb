#include "app/window/rolling/ContactFields.h"

namespace sough {

ContactFields::ContactFields(FormDialog &dialog, const AnalysisSettings &settings)
{
    const auto add = [&](const NumberSpec &spec, double value) {
        m_fields.emplace_back(dialog.addNumber(spec))->setValue(value);
    };
    dialog.startRow();
    add({.label = tr("Cut-off"),
         .tip = tr("Of the high-pass that finds the contacts, from 500 Hz. At 0 it is chosen from the recording"),
         .unit = "Hz",
         .most = AnalysisSettings::kHighestCutoffHz,
         .decimals = 0,
         .zeroText = tr("automatic")},
        settings.cutoffHz);
    add({.label = tr("Threshold"),
         .tip = tr("How far a contact must stand out: lower finds more. At 0 it is chosen from the recording"),
         .unit = "dB",
         .most = 30,
         .typedMost = AnalysisSettings::kMostThresholdDb,
         .zeroText = tr("automatic")},
        settings.thresholdDb);
    const QStringList labels{tr("Order below 3 kHz"), tr("Order to 6 kHz"), tr("Order to 12 kHz"), tr("Order above")};
    for (std::size_t band = 0; band < settings.lpcOrders.size(); ++band) {
        add({.label = labels[static_cast<qsizetype>(band)],
             .tip = tr("How many poles the subband gets: two for each resonance"),
             .least = 1,
             .most = AnalysisSettings::kHighestLpcOrder,
             .initial = static_cast<double>(AnalysisSettings().lpcOrders[band]),
             .decimals = 0},
            static_cast<double>(settings.lpcOrders[band]));
    }
}

void ContactFields::showFor(const Model &model) const
{
    for (NumberField *const field : m_fields) {
        field->setVisible(model.findsContacts);
    }
}

void ContactFields::read(const Model &model, AnalysisSettings &settings) const
{
    if (!model.findsContacts) {
        return;
    }
    const double cutoffHz = m_fields[0]->value();
    settings.cutoffHz = cutoffHz > 0 ? std::max(cutoffHz, AnalysisSettings::kLowestCutoffHz) : 0;
    settings.thresholdDb = m_fields[1]->value();
    std::ranges::transform(std::span(m_fields).subspan(2), settings.lpcOrders.begin(),
                           [](const NumberField *field) { return static_cast<std::size_t>(qRound(field->value())); });
}

} // namespace sough
