#pragma once

#include "core/models/image/Covariance.h"

#include <deque>

namespace sough {

/// Steadies the covariances of one band from row to row. A short stretch of diffuse noise seems to come from somewhere,
/// so each row starts from the mean of a long stretch, and follows a shorter one only as far as that differs from it
/// by more than chance. A steady image then holds still, and a quick pass is still followed.
class CovarianceSmoother {
public:
    /// A row's estimate needs this many rows after it.
    static constexpr std::size_t kReachRows = 40;

    /// `samplesPerRow` is how many independent samples one row of steady noise has.
    CovarianceSmoother(std::size_t channelCount, double samplesPerRow);

    void push(const Covariance &row);
    /// The row that is kReachRows before the last one pushed.
    const Covariance &middle() const { return m_rows[kReachRows]; }
    /// For that row, with a power of 1. Through a long silence it stays as it was.
    const Covariance &estimate();

private:
    double m_samplesPerRow;
    std::deque<Covariance> m_rows;
    /// Of the stretches round the middle, from the shortest.
    std::vector<Covariance> m_sums;
    Covariance m_estimate;
};

} // namespace sough
