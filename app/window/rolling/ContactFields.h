#pragma once

#include "app/window/dialogs/FormDialog.h"
#include "core/models/Models.h"

#include <QCoreApplication>

namespace sough {

/// The settings of an analysis that concern contacts, as fields of a dialog, which owns them.
class ContactFields {
    Q_DECLARE_TR_FUNCTIONS(ContactFields)
public:
    ContactFields(FormDialog &dialog, const AnalysisSettings &settings);

    /// For a model that has no use for them they are hidden, and leave the settings alone.
    void showFor(const Model &model) const;
    void read(const Model &model, AnalysisSettings &settings) const;

private:
    /// The cut-off, the threshold, then the orders.
    std::vector<NumberField *> m_fields;
};

} // namespace sough
