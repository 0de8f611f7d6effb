#include "core/dsp/Windows.h"

#include "core/dsp/Units.h"

namespace sough {

FloatBuffer hannWindow(std::size_t frames)
{
    FloatBuffer window(frames);
    for (std::size_t frame = 0; frame < frames; ++frame) {
        window[frame] = static_cast<float>(
            0.5 - 0.5 * std::cos(2 * kPi * static_cast<double>(frame) / static_cast<double>(frames)));
    }
    return window;
}

double blackmanAt(double place) noexcept
{
    return 0.42 + 0.5 * std::cos(kPi * place) + 0.08 * std::cos(2 * kPi * place);
}

double kaiserAt(double place, double beta)
{
    return std::cyl_bessel_i(0.0, beta * std::sqrt(1 - place * place)) / std::cyl_bessel_i(0.0, beta);
}

FloatBuffer prolateWindow(std::size_t frames)
{
    // The sequence is the leading eigenvector of Slepian's tridiagonal matrix. Inverse iteration finds it in linear
    // time, from a shift that lies just above the largest eigenvalue: the largest row sum.
    constexpr double kTimeBandwidth = 3.5;
    const std::size_t count = frames + 1;
    const double length = static_cast<double>(count);
    std::vector<double> diagonal(count);
    std::vector<double> beside(count + 1);
    for (std::size_t row = 0; row < count; ++row) {
        const double place = static_cast<double>(row);
        diagonal[row] = std::pow((length - 1) / 2 - place, 2) * std::cos(2 * kPi * kTimeBandwidth / length);
        beside[row] = place * (length - place) / 2;
    }
    const double shift = diagonal[count / 2] + beside[count / 2] + beside[count / 2 + 1] + 1;

    std::vector<double> pivots(count, shift - diagonal[0]);
    for (std::size_t row = 1; row < count; ++row) {
        pivots[row] = shift - diagonal[row] - beside[row] * beside[row] / pivots[row - 1];
    }
    std::vector<double> shape(count, 1.0);
    for (int round = 0; round < 16; ++round) {
        for (std::size_t row = 1; row < count; ++row) {
            shape[row] += beside[row] * shape[row - 1] / pivots[row - 1];
        }
        shape.back() /= pivots.back();
        for (std::size_t row = count - 1; row-- > 0;) {
            shape[row] = (shape[row] + beside[row + 1] * shape[row + 1]) / pivots[row];
        }
    }
    FloatBuffer window(frames);
    for (std::size_t frame = 0; frame < frames; ++frame) {
        window[frame] = static_cast<float>(shape[frame] / shape[frames / 2]);
    }
    return window;
}

FloatBuffer synthesisWindow(std::size_t frames)
{
    FloatBuffer window = prolateWindow(frames);
    const std::size_t hopFrames = frames / kOverlap;
    for (std::size_t phase = 0; phase < hopFrames; ++phase) {
        float power = 0;
        for (std::size_t frame = phase; frame < frames; frame += hopFrames) {
            power += window[frame] * window[frame];
        }
        for (std::size_t frame = phase; frame < frames; frame += hopFrames) {
            window[frame] /= std::sqrt(power);
        }
    }
    return window;
}

double windowResponse(const FloatBuffer &window, double bins)
{
    // Every window here is smooth enough for 128 of its frames to stand for all.
    const std::size_t stride = std::max<std::size_t>(window.size() / 128, 1);
    const double length = static_cast<double>(window.size());
    double sum = 0;
    for (std::size_t frame = 0; frame < window.size(); frame += stride) {
        sum += window[frame] * std::cos(2 * kPi * bins * (static_cast<double>(frame) / length - 0.5));
    }
    return sum * static_cast<double>(stride) / length;
}

} // namespace sough
