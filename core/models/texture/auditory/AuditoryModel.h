#pragma once

#include "core/dsp/ThreadPool.h"
#include "core/models/texture/auditory/FrontEnd.h"
#include "core/models/texture/auditory/ModulationStage.h"

namespace sough {

/// A circular stretch of time, of which the statistics see the first `usedSteps`.
struct Circle {
    std::size_t steps = 0;
    std::size_t usedSteps = 0;

    /// With at least 0.4 s that do not count, to keep the end from the start.
    static Circle around(std::size_t usedSteps) noexcept;
    /// The shortest that counts all the way round and has `leastSteps`.
    static Circle whole(std::size_t leastSteps) noexcept;

    /// The spectrum of `samples`, carried on beyond both ends, so that no click marks the cut.
    ComplexBuffer binsAround(std::span<const float> samples) const;
};

/// The statistics of a waveform, and the gradient of any function of them. Analysis and synthesis both use it.
class AuditoryModel {
public:
    /// `spectrum` is the reference, and has no empty band. `workers` must outlive the model.
    AuditoryModel(AuditoryKind kind, Circle circle, const FineValues &spectrum, ThreadPool &workers);

    const Statistics &measure(const ComplexBuffer &bins);
    /// From the derivatives by the statistics to those by the bins. Once after each measure(), of the same bins.
    void gradient(const ComplexBuffer &bins, const Statistics &slopes, ComplexBuffer &result);

    const Statistics &statistics() const noexcept { return m_statistics; }
    const FrontEnd &frontEnd() const noexcept { return m_frontEnd; }
    const ModulationStage &modulation() const noexcept { return *m_modulation; }

private:
    /// With a mean of 0 and a variance of 1.
    struct Standardised {
        FloatBuffer values;
        FloatBuffer squares;
        float deviation = 1;
    };

    float &crackleIn(Statistics &statistics, std::size_t band) const noexcept;
    void measureBand(std::size_t band);
    FloatBuffer envelopeGradient(std::size_t band, const Statistics &slopes);

    Circle m_circle;
    FineValues m_spectrum;
    std::vector<std::size_t> m_edgeBins;
    ThreadPool &m_workers;
    FrontEnd m_frontEnd;
    std::unique_ptr<ModulationStage> m_modulation;
    /// The papers' w(t): even over the steps that count, with a sum of 1.
    FloatBuffer m_weights;
    std::vector<Standardised> m_envelopes;
    /// Of the wide bands too.
    std::vector<float> m_powers;
    Statistics m_statistics;
};

} // namespace sough
