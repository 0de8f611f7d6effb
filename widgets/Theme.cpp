#include "widgets/Theme.h"

#include <QApplication>
#include <QFile>
#include <QHBoxLayout>
#include <QLabel>

#include <array>
#include <cmath>

namespace sough::theme {

void apply()
{
    QApplication::setStyle("Fusion");
    QPalette palette(kControl, kPanel);
    for (const QPalette::ColorRole role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText,
                                           QPalette::HighlightedText, QPalette::ToolTipText}) {
        palette.setColor(role, kText);
        palette.setColor(QPalette::Disabled, role, kEdge.lighter(140));
    }
    palette.setColor(QPalette::Base, kCanvas);
    palette.setColor(QPalette::AlternateBase, kGrid);
    palette.setColor(QPalette::Light, kEdge);
    palette.setColor(QPalette::Midlight, kEdge.lighter(150));
    palette.setColor(QPalette::Shadow, kCanvas.darker(150));
    palette.setColor(QPalette::Highlight, kDeepAccent);
    palette.setColor(QPalette::Link, kAccent);
    palette.setColor(QPalette::PlaceholderText, kDimText);
    QApplication::setPalette(palette);
    QApplication::setWindowIcon(icon("sough"));
    if (QFile sheet(":/theme.qss"); sheet.open(QIODevice::ReadOnly)) {
        qApp->setStyleSheet(QString::fromUtf8(sheet.readAll()));
    }
}

QIcon icon(const char *name)
{
    return QIcon(QString(":/icons/%1.svg").arg(name));
}

QFont smallFont()
{
    QFont font;
    font.setPixelSize(10);
    return font;
}

QColor faded(QColor colour, double opacity)
{
    colour.setAlphaF(static_cast<float>(std::clamp(opacity, 0.0, 1.0)));
    return colour;
}

QColor sourceColour(std::uint32_t id)
{
    constexpr std::array<QRgb, kSourceColourCount> kColours{0xd9c95f, 0x62a8f5, 0x8fd17a, 0xf59a57,
                                                            0xc792ea, 0xf27d9d, 0x6fd6b8, 0x9aa5f7};
    return QColor(kColours[id % kSourceColourCount]);
}

QRgb magma(float position)
{
    static const std::array<QRgb, 256> table = [] {
        // Nine even steps along the map of that name, which its makers gave to the public domain.
        constexpr std::array<QRgb, 9> kStops{0x000004, 0x1c1044, 0x4f127b, 0x812581, 0xb5367a,
                                             0xe55064, 0xfb8761, 0xfec287, 0xfcfdbf};
        std::array<QRgb, 256> colours{};
        for (std::size_t index = 0; index < colours.size(); ++index) {
            const auto blend = [index, &kStops](int (*part)(QRgb)) {
                const int along = static_cast<int>(index % 32);
                return (part(kStops[index / 32]) * (32 - along) + part(kStops[index / 32 + 1]) * along) / 32;
            };
            colours[index] = qRgb(blend(qRed), blend(qGreen), blend(qBlue));
        }
        return colours;
    }();
    return table[static_cast<std::size_t>(std::clamp(position, 0.0F, 1.0F) * 255)];
}

QLabel *note(const QString &text)
{
    QLabel *const label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setStyleSheet("color: " + kDimText.name());
    return label;
}

QFont headingFont()
{
    QFont font = smallFont();
    font.setBold(true);
    font.setCapitalization(QFont::AllUppercase);
    font.setLetterSpacing(QFont::AbsoluteSpacing, 0.8);
    return font;
}

QLabel *heading(const QString &text)
{
    QLabel *const label = note(text);
    label->setFont(headingFont());
    label->setWordWrap(false);
    label->setContentsMargins(2, 7, 0, 1);
    return label;
}

QLayout *headingBeside(const QString &text, QWidget *control)
{
    QHBoxLayout *const row = new QHBoxLayout;
    QLabel *const label = heading(text);
    label->setContentsMargins(2, 0, 0, 0);
    row->setContentsMargins(0, 5, 0, 0);
    row->addWidget(label, 1);
    row->addWidget(control);
    return row;
}

QString asText(const QString &text)
{
    return "<span>" + text.toHtmlEscaped() + "</span>";
}

void describe(QWidget *widget, const QString &name, const QString &tip)
{
    widget->setAccessibleName(name);
    widget->setToolTip(tip);
}

} // namespace sough::theme
