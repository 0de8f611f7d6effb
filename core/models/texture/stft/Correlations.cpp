#include "core/models/texture/stft/Correlations.h"

#include "core/dsp/ArrayKernels.h"
#include "core/dsp/ErbBands.h"

#include <Eigen/Eigenvalues>

namespace sough {
namespace {

constexpr float kLeastEnergy = 1e-30F;

/// The sum of a times the conjugate of b.
Complex crossEnergy(const Complex *a, const Complex *b, std::size_t count)
{
    Complex sum = 0;
    for (std::size_t index = 0; index < count; ++index) {
        sum += times(a[index], std::conj(b[index]));
    }
    return sum;
}

/// Splits `own` into what it shares with `below` and the rest, and mixes those two anew.
void tieToNeighbour(const Complex *below, std::size_t count, float energy, Complex coherence, Complex *own)
{
    const float belowEnergy = energyOf(below, count) + kLeastEnergy;
    const float ownEnergy = energyOf(own, count);
    const Complex shared = crossEnergy(own, below, count) / belowEnergy;
    const float restEnergy = ownEnergy - std::norm(shared) * belowEnergy;
    const bool hasRest = count > 1 && restEnergy > 1e-4F * ownEnergy;
    if (!hasRest || std::norm(coherence) > 1) {
        coherence = std::polar(1.0F, std::arg(coherence));
    }
    const float restGain = hasRest ? std::sqrt(std::max(1 - std::norm(coherence), 0.0F) * energy / restEnergy) : 0;
    const Complex belowGain = coherence * (std::sqrt(energy) / std::sqrt(belowEnergy)) - restGain * shared;
    for (std::size_t index = 0; index < count; ++index) {
        own[index] = restGain * own[index] + times(belowGain, below[index]);
    }
}

Rows groupMeans(const Rows &spectra)
{
    const std::vector<std::size_t> &groups = subbandGroups();
    Rows means(groups.size() - 1, spectra.length);
    for (std::size_t group = 0; group < means.count; ++group) {
        for (std::size_t row = groups[group]; row < groups[group + 1]; ++row) {
            addScaled(partsOf(spectra[row]), 1 / static_cast<float>(groups[group + 1] - groups[group]),
                      2 * spectra.length, partsOf(means[group]));
        }
    }
    return means;
}

/// The cross-spectra of the rows within one cell, as a row-major square.
ComplexBuffer crossSpectra(const Rows &rows, std::size_t first, std::size_t count)
{
    ComplexBuffer square(rows.count * rows.count);
    for (std::size_t row = 0; row < rows.count; ++row) {
        for (std::size_t other = 0; other <= row; ++other) {
            square[row * rows.count + other] = crossEnergy(rows[row] + first, rows[other] + first, count);
            square[other * rows.count + row] = std::conj(square[row * rows.count + other]);
        }
    }
    return square;
}

/// A power of a Hermitian matrix, without the directions in which it has next to nothing.
Eigen::MatrixXcd matrixPower(const Eigen::MatrixXcd &matrix, double exponent)
{
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXcd> solver(matrix);
    const double least = std::max(1e-6 * solver.eigenvalues().maxCoeff(), 1e-40);
    const Eigen::VectorXd powers =
        solver.eigenvalues().unaryExpr([=](double value) { return value > least ? std::pow(value, exponent) : 0; });
    return solver.eigenvectors().lazyProduct(powers.asDiagonal() * solver.eigenvectors().adjoint());
}

} // namespace

Correlations measureCorrelations(const Rows &spectra, const Cells &cells, ThreadPool &workers)
{
    Correlations found{.own = Table(spectra.count, cells.size() - 1),
                       .neighbour = Table(spectra.count, 2 * (cells.size() - 1))};
    workers.forEach(spectra.count, [&](std::size_t row, std::size_t /*worker*/) {
        for (std::size_t cell = 0; cell < found.own.columns; ++cell) {
            const std::size_t count = cells[cell + 1] - cells[cell];
            const Complex *const own = spectra[row] + cells[cell];
            found.own.at(row, cell) = energyOf(own, count);
            if (row > 0) {
                const Complex *const below = spectra[row - 1] + cells[cell];
                const Complex coherence =
                    crossEnergy(own, below, count) /
                    (std::sqrt(found.own.at(row, cell)) * std::sqrt(energyOf(below, count)) + kLeastEnergy);
                found.neighbour.at(row, 2 * cell) = coherence.real();
                found.neighbour.at(row, 2 * cell + 1) = coherence.imag();
            }
        }
    });
    return found;
}

void imposeCorrelations(const Correlations &target, const Cells &cells, ThreadPool &workers, Rows &spectra)
{
    std::vector<float> rowWeights(spectra.count);
    for (std::size_t row = 0; row < spectra.count; ++row) {
        rowWeights[row] = 1 / (energyOf(spectra[row], spectra.length) + kLeastEnergy);
    }
    workers.forEach(cells.size() - 1, [&](std::size_t cell, std::size_t /*worker*/) {
        const std::size_t count = cells[cell + 1] - cells[cell];
        Complex agreement = 0;
        for (std::size_t row = 0; row < spectra.count && count > 0; ++row) {
            Complex *const own = spectra[row] + cells[cell];
            const Complex before = own[0];
            const float energy =
                target.own.values.empty() ? energyOf(own, count) : std::max(target.own.at(row, cell), 0.0F);
            if (row > 0 && !target.neighbour.values.empty()) {
                tieToNeighbour(spectra[row - 1] + cells[cell], count, energy,
                               {target.neighbour.at(row, 2 * cell), target.neighbour.at(row, 2 * cell + 1)}, own);
            } else {
                const float gain = std::sqrt(energy) / std::sqrt(energyOf(own, count) + kLeastEnergy);
                std::ranges::for_each(std::span(own, count), [gain](Complex &bin) { bin *= gain; });
            }
            agreement += rowWeights[row] * times(before, std::conj(own[0]));
        }
        // Phase differences leave one phase free. The paper takes it from the lowest subband alone, and the loop then
        // goes nowhere. This is the one that moves all the subbands least.
        const Complex turn = std::polar(1.0F, std::arg(agreement));
        for (std::size_t row = 0; row < spectra.count && count == 1; ++row) {
            spectra[row][cells[cell]] = times(spectra[row][cells[cell]], turn);
        }
    });
}

const std::vector<std::size_t> &subbandGroups()
{
    static const std::vector<std::size_t> groups = [] {
        std::vector<std::size_t> firsts{0};
        for (const double edgeHz : bandEdgesHz()) {
            if (const std::size_t first = static_cast<std::size_t>(edgeHz / kSubbandSpacingHz) + 1;
                first > firsts.back()) {
                firsts.push_back(first);
            }
        }
        return firsts;
    }();
    return groups;
}

Table measureGroups(const Rows &spectra, const Cells &cells)
{
    const Rows means = groupMeans(spectra);
    Table table(means.count, 2 * means.count * (cells.size() - 1));
    for (std::size_t cell = 0; cell + 1 < cells.size(); ++cell) {
        const ComplexBuffer square = crossSpectra(means, cells[cell], cells[cell + 1] - cells[cell]);
        for (std::size_t group = 0; group < means.count; ++group) {
            std::copy_n(partsOf(&square[group * means.count]), 2 * means.count,
                        &table.at(group, 2 * means.count * cell));
        }
    }
    return table;
}

void imposeGroups(const Table &target, const Cells &cells, ThreadPool &workers, Rows &spectra)
{
    const Rows means = groupMeans(spectra);
    const std::size_t size = means.count;
    const Eigen::Index side = static_cast<Eigen::Index>(size);
    workers.forEach(cells.size() - 1, [&](std::size_t cell, std::size_t /*worker*/) {
        const std::size_t count = cells[cell + 1] - cells[cell];
        if (count == 0) {
            return;
        }
        const ComplexBuffer square = crossSpectra(means, cells[cell], count);
        Eigen::MatrixXcd present(side, side);
        Eigen::MatrixXcd wanted(side, side);
        for (std::size_t index = 0; index < size * size; ++index) {
            const std::span<const float> parts = target.row(index / size).subspan(2 * (size * cell + index % size));
            const Eigen::Index flat = static_cast<Eigen::Index>(index);
            present(flat / side, flat % side) = square[index];
            wanted(flat / side, flat % side) = {parts[0], parts[1]};
        }
        // The optimal transport between two Gaussians: R (R C R)^(-1/2) R, with R the root of the target.
        const Eigen::MatrixXcd root = matrixPower(wanted, 0.5);
        const auto between = [&root](const Eigen::MatrixXcd &middle) {
            return Eigen::MatrixXcd(root.lazyProduct(Eigen::MatrixXcd(middle.lazyProduct(root))));
        };
        const Eigen::MatrixXcd map = between(matrixPower(between(present), -0.5));
        for (std::size_t group = 0; group < size; ++group) {
            ComplexBuffer change(count);
            for (std::size_t other = 0; other < size; ++other) {
                const Complex gain(map(static_cast<Eigen::Index>(group), static_cast<Eigen::Index>(other)) -
                                   (group == other ? 1.0 : 0.0));
                const Complex *const part = means[other] + cells[cell];
                for (std::size_t index = 0; index < count; ++index) {
                    change[index] += times(gain, part[index]);
                }
            }
            for (std::size_t row = subbandGroups()[group]; row < subbandGroups()[group + 1]; ++row) {
                addScaled(partsOf(change.data()), 1, 2 * count, partsOf(spectra[row] + cells[cell]));
            }
        }
    });
}

} // namespace sough
