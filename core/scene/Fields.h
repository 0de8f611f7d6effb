#pragma once

#include "core/scene/Scene.h"
#include "core/transform/Transform.h"

// Each number that can be automated is described once. Files, controls and tests read these tables.
namespace sough {

template <class Owner> struct Field {
    /// Its permanent name in scene files.
    std::string_view id;
    std::string_view unit;
    double minimum;
    double maximum;
    double initial;
    Curve Owner::*curve;
    bool canFollowPlace;

    constexpr Field(std::string_view name, std::string_view unitSymbol, double least, double most, double usual,
                    Curve Owner::*member, bool follows = false)
        : id(name),
          unit(unitSymbol),
          minimum(least),
          maximum(most),
          initial(usual),
          curve(member),
          canFollowPlace(follows)
    {
    }
};

constexpr double kFarthestMetres = 1e6;
constexpr double kMostTurnsDeg = 1e8;

constexpr Field<Source> kXField{"x", "m", -kFarthestMetres, kFarthestMetres, 0, &Source::xMetres};
constexpr Field<Source> kYField{"y", "m", -kFarthestMetres, kFarthestMetres, 0, &Source::yMetres};
constexpr Field<Source> kZField{"z", "m", -kFarthestMetres, kFarthestMetres, 0, &Source::zMetres};
constexpr Field<Source> kAzimuthField{"azimuth", "°", -kMostTurnsDeg, kMostTurnsDeg, 0, &Source::azimuthDeg};
constexpr Field<Source> kElevationField{"elevation", "°", -kMostTurnsDeg, kMostTurnsDeg, 0, &Source::elevationDeg};
constexpr Field<Source> kDistanceField{"distance", "m", 0, kFarthestMetres, 1, &Source::distanceMetres};
constexpr Field<Source> kWidthField{"width", "°", 0, 360, 0, &Source::widthDeg};
constexpr Field<Source> kSizeField{"size", "m", 0, kFarthestMetres, 0, &Source::sizeMetres};
constexpr Field<Source> kCorrelationField{"correlation", "", 0, 1, 1, &Source::correlation};
constexpr Field<Source> kGainField{"gain", "dB", -1000, 120, 0, &Source::gainDb, true};
constexpr Field<Source> kStretchField{"stretch", "×", kLeastStretch, kMostStretch, 1, &Source::stretch};
constexpr Field<Source> kRoughnessField{"roughness", "", 0, 1, 0, &Source::roughness};
constexpr Field<Source> kPitchField{"pitch", "st", -kMostSemitones, kMostSemitones, 0, &Source::pitchSemitones, true};
constexpr Field<Source> kMorphField{"morph", "", 0, 1, 0, &Source::morph, true};

inline constexpr std::array kSourceFields{kXField,        kYField,     kZField,     kAzimuthField,     kElevationField,
                                          kDistanceField, kWidthField, kSizeField,  kCorrelationField, kGainField,
                                          kStretchField,  kPitchField, kMorphField, kRoughnessField};

inline constexpr std::array kListenerFields{
    Field<Listener>{"x", "m", -kFarthestMetres, kFarthestMetres, 0, &Listener::xMetres},
    Field<Listener>{"y", "m", -kFarthestMetres, kFarthestMetres, 0, &Listener::yMetres},
    Field<Listener>{"z", "m", -kFarthestMetres, kFarthestMetres, 0, &Listener::zMetres},
    Field<Listener>{"yaw", "°", -kMostTurnsDeg, kMostTurnsDeg, 0, &Listener::yawDeg},
};

} // namespace sough
