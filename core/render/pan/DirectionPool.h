#pragma once

#include "core/render/pan/Engine.h"

namespace sough {

/// Band powers summed by direction. Cells are at most a degree wide on the horizon, where hearing is keenest and most
/// sources lie, and 3 to 6 degrees elsewhere. Each secondary goes whole to its nearest cell: splitting it between two
/// would blur a point source. A coarse cell sounds from the mean of its directions, weighted by power.
class DirectionPool {
public:
    explicit DirectionPool(std::size_t bandCount);

    /// Adds the entries from `firstEntry` on, each scaled by its voice's value in `scales`.
    void add(const Placements &placements, const NoiseBatch &batch, std::size_t firstEntry,
             const PerVoice<float> &scales) noexcept;

    void add(Direction direction, const float *bandPowers, float scale) noexcept;

    /// Calls visit(direction, bandPowers) for each cell that holds anything, and empties the pool.
    template <class Visit> void drain(const Visit &visit) noexcept
    {
        for (std::size_t cell = 0; m_holdsAny && cell < m_occupied.size(); ++cell) {
            if (m_occupied[cell] != 0) {
                float *const powers = &m_powers[cell * m_bandCount];
                visit(takeDirection(cell), powers);
                std::fill_n(powers, m_bandCount, 0.0F);
                m_occupied[cell] = 0;
            }
        }
        m_holdsAny = false;
    }

private:
    Direction takeDirection(std::size_t cell) noexcept;

    std::size_t m_bandCount;
    std::vector<Direction> m_centres;
    /// The weighted sums of the directions. They stay 0 while all sources are level with the listener.
    std::vector<Direction> m_moments;
    FloatBuffer m_powers;
    /// Not bytes: the compiler takes a store of a byte to change anything, and would load every pointer again.
    std::vector<std::uint16_t> m_occupied;
    bool m_holdsAny = false;
};

} // namespace sough
