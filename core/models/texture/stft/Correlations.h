#pragma once

#include "core/models/texture/Table.h"
#include "core/models/texture/stft/Subbands.h"

// Correlation functions, measured and imposed through their spectra (Liao et al., equations 10 to 12).
// Limiting the lags is smoothing the spectrum, so a spectrum is known only as sums over cells of bins: cells D Hz wide
// keep lags up to about 1 / (2 D). With one bin in each cell these are the paper's magnitudes and phase differences.
namespace sough {

/// The first bin of each cell, and one past the last.
using Cells = std::vector<std::size_t>;

struct Correlations {
    /// Each row's energy in each cell.
    Table own;
    /// Its coherence with the row below in each cell: a real and an imaginary column.
    Table neighbour;
};

Correlations measureCorrelations(const Rows &spectra, const Cells &cells, ThreadPool &workers);
/// From the lowest row up. A table that is empty is left free.
void imposeCorrelations(const Correlations &target, const Cells &cells, ThreadPool &workers, Rows &spectra);

/// Neighbours alone would not tie distant subbands together, and all pairs would be as large as the recording. So
/// distant ones are tied as groups about an auditory band wide. The first subband of each, and one past the last.
const std::vector<std::size_t> &subbandGroups();

/// The cross-spectra of the groups' means. A row holds, cell after cell, a complex number for each other group.
Table measureGroups(const Rows &spectra, const Cells &cells);
/// By the least change that gives them.
void imposeGroups(const Table &target, const Cells &cells, ThreadPool &workers, Rows &spectra);

} // namespace sough
