#pragma once

class QTabWidget;

namespace sough {

class Studio;

/// Adds a tab for each panel that belongs to certain models. It shows while the current sound is of one of them.
void addModelPanels(Studio &studio, QTabWidget *tabs);

} // namespace sough
