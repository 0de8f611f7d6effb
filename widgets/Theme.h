#pragma once

#include <QColor>
#include <QFont>
#include <QIcon>

class QLabel;
class QLayout;

// Quiet greys and one accent, so that the colour belongs to the sounds.
namespace sough::theme {

constexpr QColor kCanvas(0x14, 0x16, 0x1a);
constexpr QColor kPanel(0x1d, 0x20, 0x26);
constexpr QColor kGrid(0x27, 0x2b, 0x33);
constexpr QColor kControl(0x2c, 0x31, 0x3a);
constexpr QColor kEdge(0x3d, 0x44, 0x50);
constexpr QColor kDimText(0x93, 0x9b, 0xa8);
constexpr QColor kText(0xd7, 0xdb, 0xe2);
constexpr QColor kAccent(0x4f, 0xc3, 0xc9);
constexpr QColor kDeepAccent(0x27, 0x54, 0x5b);
/// No level of the colour scale is green.
constexpr QColor kChirp(0x8c, 0xf0, 0x8a);
constexpr QColor kWarning(0xf2, 0xb8, 0x4b);
constexpr QColor kAlarm(0xef, 0x64, 0x61);

/// The depth of the colour scale, and of every axis of levels.
constexpr double kRangeDb = 80;
constexpr std::uint32_t kSourceColourCount = 8;

/// Styles the whole application.
void apply();

QIcon icon(const char *name);
QFont smallFont();
QFont headingFont();
QColor faded(QColor colour, double opacity);
QColor sourceColour(std::uint32_t id);
/// The colour scale, from 0 to 1 and level outside.
QRgb magma(float position);

/// The title of a group of controls.
QLabel *heading(const QString &text);
/// A row with a heading, and a control at its other end.
QLayout *headingBeside(const QString &text, QWidget *control);
/// Dim plain text that wraps.
QLabel *note(const QString &text = {});
/// A tooltip that shows `text` as it is, whatever markup it holds.
QString asText(const QString &text);
/// Gives a control its accessible name and its tooltip.
void describe(QWidget *widget, const QString &name, const QString &tip);

} // namespace sough::theme
