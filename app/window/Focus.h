#pragma once

#include <initializer_list>

class QWidget;

namespace sough {

/// Makes Tab go through these panels in turn, and through the named controls of each in the order in which it shows
/// them.
void orderTabs(std::initializer_list<const QWidget *> panels);
/// Gives the keys to the panel if it takes them, and otherwise to the first of its controls that Tab would stop at.
void focusFirstIn(QWidget *panel);

} // namespace sough
