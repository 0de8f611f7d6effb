#include "core/models/rolling/BandFilter.h"

#include "core/dsp/LinearPrediction.h"
#include "core/dsp/Units.h"

#include <array>
#include <complex>

namespace sough {
namespace {

/// The paper's rho.
constexpr double kPoleShare = 0.95;
/// A valley counts if both its sides rise by this factor on power, 6 dB.
constexpr double kLeastDepth = 4;

/// 1 + first / z + second / z^2
struct Quadratic {
    double first = 0;
    double second = 0;

    Quadratic() = default;
    Quadratic(const Notch &notch, double share) noexcept
        : first(-2 * share * std::exp(-notch.width / 2.0) * std::cos(double{notch.centre})),
          second(share * share * std::exp(-double{notch.width}))
    {
    }

    double powerAt(double cosine) const noexcept
    {
        const double real = (1 + second) * cosine + first;
        return real * real + (1 - second) * (1 - second) * (1 - cosine * cosine);
    }
};

/// Near a zero the power is a parabola, c ((w - centre)^2 + (width / 2)^2), which three bins give.
Notch notchAt(std::span<const double> powers, std::size_t bin) noexcept
{
    const double binRadians = kPi / static_cast<double>(powers.size() - 1);
    const double curvature = (powers[bin - 1] + powers[bin + 1]) / 2 - powers[bin];
    const double offset = (powers[bin - 1] - powers[bin + 1]) / (4 * curvature);
    const double width = 2 * binRadians * std::sqrt(std::max(powers[bin] / curvature - offset * offset, 0.0));
    return {.centre = static_cast<float>((static_cast<double>(bin) + offset) * binRadians),
            .width = static_cast<float>(std::clamp(width, Notch::kNarrowest, Notch::kWidest))};
}

std::vector<Notch> findNotches(std::span<const double> powers, std::size_t most)
{
    std::vector<std::pair<double, std::size_t>> valleys;
    for (std::size_t bin = 1; bin + 1 < powers.size(); ++bin) {
        if (powers[bin] >= powers[bin - 1] || powers[bin] > powers[bin + 1]) {
            continue;
        }
        const double below =
            *std::is_sorted_until(powers.rend() - static_cast<std::ptrdiff_t>(bin) - 1, powers.rend()).base();
        const double above =
            *(std::is_sorted_until(powers.begin() + static_cast<std::ptrdiff_t>(bin), powers.end()) - 1);
        if (const double rim = std::min(below, above); rim > kLeastDepth * powers[bin]) {
            valleys.emplace_back(powers[bin] / rim, bin);
        }
    }
    std::ranges::sort(valleys);
    std::vector<Notch> notches(std::min(valleys.size(), most));
    for (std::size_t index = 0; index < notches.size(); ++index) {
        notches[index] = notchAt(powers, valleys[index].second);
    }
    std::ranges::sort(notches, {}, &Notch::centre);
    return notches;
}

/// |A(w)|^2, straight from the lattice.
double errorPowerAt(std::span<const double> reflections, double radians) noexcept
{
    const std::complex<double> delay = std::polar(1.0, -radians);
    std::complex<double> forward = 1;
    std::complex<double> backward = 1;
    for (const double reflection : reflections) {
        const std::complex<double> delayed = backward * delay;
        backward = delayed + reflection * forward;
        forward += reflection * delayed;
    }
    return std::norm(forward);
}

} // namespace

BandFilter BandFilter::fit(std::span<const double> powers, std::size_t order, std::size_t mostNotches)
{
    BandFilter filter{.reflections = {}, .notches = findNotches(powers, mostNotches)};
    const std::vector<double> cosines = binCosines(powers.size());
    std::vector<double> filled(powers.begin(), powers.end());
    for (const Notch &notch : filter.notches) {
        const Quadratic zeros(notch, 1);
        const Quadratic poles(notch, kPoleShare);
        for (std::size_t bin = 0; bin < filled.size(); ++bin) {
            filled[bin] *= poles.powerAt(cosines[bin]) / zeros.powerAt(cosines[bin]);
        }
    }
    filter.reflections = fitAllPole(filled, order);
    return filter;
}

/// A lattice, since rounding cannot make one unstable.
void BandFilter::apply(std::span<float> signal) const noexcept
{
    struct Section {
        Quadratic zeros;
        Quadratic poles;
        double near = 0;
        double far = 0;
    };
    std::array<Section, kMostNotches> sections;
    std::ranges::transform(notches, sections.begin(), [](const Notch &notch) {
        return Section{.zeros = Quadratic(notch, 1), .poles = Quadratic(notch, kPoleShare)};
    });
    std::array<double, kHighestOrder + 1> backward{};
    for (float &sample : signal) {
        double value = sample;
        for (std::size_t stage = reflections.size(); stage-- > 0;) {
            value -= reflections[stage] * backward[stage];
            backward[stage + 1] = backward[stage] + reflections[stage] * value;
        }
        backward[0] = value;
        for (Section &section : std::span(sections).first(notches.size())) {
            const double input = value;
            value += section.near;
            section.near = section.zeros.first * input + section.far - section.poles.first * value;
            section.far = section.zeros.second * input - section.poles.second * value;
        }
        sample = static_cast<float>(value);
    }
}

double BandFilter::powerGainAt(double radians) const noexcept
{
    double gain = 1 / errorPowerAt(reflections, radians);
    for (const Notch &notch : notches) {
        gain *=
            Quadratic(notch, 1).powerAt(std::cos(radians)) / Quadratic(notch, kPoleShare).powerAt(std::cos(radians));
    }
    return gain;
}

std::vector<double> BandFilter::peaks() const
{
    constexpr int kSteps = 1024;
    std::vector<double> errors;
    for (int step = 0; step <= kSteps; ++step) {
        errors.push_back(errorPowerAt(reflections, kPi * step / kSteps));
    }
    std::vector<double> found;
    for (int step = 1; step < kSteps; ++step) {
        if (errors[step] < errors[step - 1] && errors[step] <= errors[step + 1]) {
            found.push_back(kPi * step / kSteps);
        }
    }
    return found;
}

} // namespace sough
