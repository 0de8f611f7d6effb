#include "core/models/texture/auditory/Loss.h"

#include "core/dsp/ArrayKernels.h"
#include "core/models/texture/auditory/LongTermModulation.h"

namespace sough {
namespace {

constexpr double kLoudDb = -30;
constexpr float kLeastScale = 1e-4F;

std::vector<double> underStrongestDb(std::vector<double> powers)
{
    const double strongest = std::ranges::max(powers);
    std::ranges::transform(powers, powers.begin(), [=](double power) { return dbFromPower(power / strongest); });
    return powers;
}

/// How many bands up lies the other band that a value is about.
std::size_t partnerOffset(Stat stat, std::size_t column)
{
    if (stat == Stat::C1) {
        return column / LongTermModulation::kPairCount + 1;
    }
    return stat == Stat::Correlation ? kBandOffsets[column] : 0;
}

} // namespace

Loss::Loss(Statistics target, TextureControls controls, const FineValues &spectrum, const FrontEnd &frontEnd,
           AuditoryKind kind)
    : m_target(std::move(target)), m_slopes(m_target)
{
    std::vector<double> powers(frontEnd.bandCount() + FrontEnd::kWideCount);
    for (std::size_t band = 0; band < powers.size(); ++band) {
        powers[band] = frontEnd.band(band).referencePower;
    }
    const std::vector<double> bandsDb = underStrongestDb({powers.begin(), powers.end() - FrontEnd::kWideCount});
    const std::vector<double> wideDb = underStrongestDb({powers.end() - FrontEnd::kWideCount, powers.end()});
    const auto add = [&](Stat stat, Scale scale, Weight weight, std::span<const double> rowsDb) {
        m_slopes[stat].scale(0);
        const std::size_t index = static_cast<std::size_t>(stat);
        if (!m_target[stat].values.empty() && (controls.isOn(index) || !kAuditoryClasses[index].optional)) {
            addTerm(stat, scale, weight, rowsDb);
        }
    };
    // The steep classes start light, or they would set the pace for all.
    add(Stat::Spectrum, Scale::Log, {.now = 0.5, .least = 0.5}, underStrongestDb({spectrum.begin(), spectrum.end()}));
    add(Stat::Power, Scale::Log, {.now = 1}, bandsDb);
    add(Stat::Mean, Scale::Log, {.now = 4}, bandsDb);
    add(Stat::Variance, Scale::Log, {.now = 1}, bandsDb);
    add(Stat::Skew, Scale::Linear, {.now = 0.2}, bandsDb);
    add(Stat::Kurtosis, Scale::Log, {.now = 0.2}, bandsDb);
    add(Stat::Correlation, Scale::Linear, {.now = 1, .least = 1}, bandsDb);
    if (kind == AuditoryKind::LongTerm) {
        add(Stat::Modulation, Scale::Root, {.now = 1.5, .least = 1.5}, bandsDb);
    } else {
        // Windowed powers fall short of the goal at any weight, and more would only pull the other classes down.
        add(Stat::Modulation, Scale::Linear, {.now = 5, .least = 5, .most = 5}, bandsDb);
    }
    add(Stat::Crackle, Scale::Log, {.now = 0.1}, bandsDb);
    add(Stat::Clicks, Scale::Log, {.now = 0.02}, wideDb);
    add(Stat::C1, Scale::Linear, {.now = 1}, bandsDb);
    add(Stat::C2, Scale::Linear, {.now = 1}, bandsDb);
}

void Loss::addTerm(Stat stat, Scale scale, Weight weight, std::span<const double> rowsDb)
{
    const Table &target = m_target[stat];
    Term term{.stat = stat,
              .scale = scale,
              .weight = weight,
              .weights = Table(target.rows, target.columns),
              .scaled = target,
              .loudRows = {}};
    double total = kLeastScale;
    for (std::size_t row = 0; row < target.rows; ++row) {
        term.loudRows.push_back(rowsDb[row] > kLoudDb);
        for (std::size_t column = 0; column < target.columns; ++column) {
            const std::size_t partner = row + partnerOffset(stat, column);
            const float wanted = target.at(row, column);
            if (partner >= target.rows || (scale != Scale::Linear && wanted <= 0)) {
                continue;
            }
            // A band far under the strongest holds mostly what leaks from others, which cannot be set apart.
            const double levelDb = std::min(rowsDb[row], rowsDb[partner]);
            const double share = std::clamp(1 + (levelDb + 45) / 30, stat == Stat::Spectrum ? 0.1 : 0, 1.0);
            float &scaled = term.scaled.at(row, column);
            if (scale != Scale::Linear) {
                scaled = scale == Scale::Root ? std::sqrt(wanted + kLeastScale) : std::log(wanted + kLeastScale);
            }
            term.weights.at(row, column) = static_cast<float>(share);
            total += share * (scale == Scale::Log ? 1 : scaled * scaled);
        }
    }
    term.weights.scale(1 / total);
    if (scale != Scale::Linear) {
        addSnrWeights(term);
    }
    m_terms.push_back(std::move(term));
}

/// The SNR is mostly about a class's largest values, which its scale plays down. This adds weight where they are.
void Loss::addSnrWeights(Term &term) const
{
    const Table &target = m_target[term.stat];
    Table extra(target.rows, target.columns);
    double total = 1e-12;
    for (std::size_t index = 0; index < target.values.size(); ++index) {
        if (const float wanted = target.values[index]; term.loudRows[index / target.columns] && wanted > 0) {
            extra.values[index] = term.scale == Scale::Log ? wanted * wanted : wanted;
            total += wanted * wanted;
        }
    }
    term.weights.add(extra, 1 / total);
}

double Loss::evaluate(const Statistics &measured)
{
    double loss = 0;
    for (const Term &term : m_terms) {
        const std::vector<float> &values = measured[term.stat].values;
        std::vector<float> &slopes = m_slopes[term.stat].values;
        std::vector<float> errors(values.size());
        // The slopes first hold the derivative of the scale.
        if (term.scale == Scale::Root) {
            for (std::size_t index = 0; index < values.size(); ++index) {
                errors[index] = std::sqrt(values[index] + kLeastScale);
                slopes[index] = 0.5F / errors[index];
            }
        } else {
            for (std::size_t index = 0; index < values.size(); ++index) {
                errors[index] = term.scale == Scale::Log ? std::log(values[index] + kLeastScale) : values[index];
                slopes[index] = term.scale == Scale::Log ? 1 / (values[index] + kLeastScale) : 1;
            }
        }
        addScaled(term.scaled.values.data(), -1, errors.size(), errors.data());
        std::vector<float> weighted(values.size());
        std::ranges::transform(errors, term.weights.values, weighted.begin(), std::multiplies());
        loss += term.weight.now * dot(errors.data(), weighted.data(), errors.size());
        const float twice = static_cast<float>(2 * term.weight.now);
        std::ranges::transform(slopes, weighted, slopes.begin(),
                               [twice](float slope, float error) { return twice * slope * error; });
    }
    return loss;
}

Fit Loss::fitOf(const Statistics &measured) const
{
    Fit fit;
    for (const Term &term : m_terms) {
        fit.snrDb[std::string(kAuditoryClasses[static_cast<std::size_t>(term.stat)].name)] =
            snrDb(m_target[term.stat], measured[term.stat], [&](std::size_t row, std::size_t column) {
                return term.loudRows[row] && term.weights.at(row, column) > 0 &&
                       term.loudRows[row + partnerOffset(term.stat, column)];
            });
    }
    return fit;
}

void Loss::reweigh(const Fit &fit)
{
    for (Term &term : m_terms) {
        const double snrDb = fit.snrDb.at(std::string(kAuditoryClasses[static_cast<std::size_t>(term.stat)].name));
        const double factor = std::clamp(amplitudeFromDb(kGoalSnrDb + 3 - snrDb), 0.7, 1.5);
        term.weight.now = std::clamp(term.weight.now * factor, term.weight.least, term.weight.most);
    }
}

} // namespace sough
