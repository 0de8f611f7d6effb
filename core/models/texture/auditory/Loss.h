#pragma once

#include "core/models/texture/auditory/FrontEnd.h"
#include "core/models/texture/auditory/Statistics.h"

namespace sough {

/// How far statistics are from their targets: one number to minimise, and the SNR of each class.
class Loss {
public:
    /// `spectrum` and `frontEnd` tell which bands are loud enough to matter.
    Loss(Statistics target, TextureControls controls, const FineValues &spectrum, const FrontEnd &frontEnd,
         AuditoryKind kind);

    /// Leaves the derivatives in slopes().
    double evaluate(const Statistics &measured);
    const Statistics &slopes() const noexcept { return m_slopes; }

    /// Over the bands within 30 dB of the strongest, as McDermott and Simoncelli have it.
    Fit fitOf(const Statistics &measured) const;
    /// Gives more weight to the classes that lag.
    void reweigh(const Fit &fit);

private:
    /// Errors are taken on a scale on which a weak value matters too.
    enum class Scale : std::uint8_t { Linear, Root, Log };

    struct Weight {
        double now = 1;
        double least = 0.005;
        double most = 100;
    };

    struct Term {
        Stat stat;
        Scale scale;
        Weight weight;
        /// Of each value, for an error of 1 in all to give a loss of about 1. 0 for one that is left free.
        Table weights;
        /// The targets, on the scale.
        Table scaled;
        std::vector<bool> loudRows;
    };

    void addTerm(Stat stat, Scale scale, Weight weight, std::span<const double> rowsDb);
    void addSnrWeights(Term &term) const;

    Statistics m_target;
    Statistics m_slopes;
    std::vector<Term> m_terms;
};

} // namespace sough
