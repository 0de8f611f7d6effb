#include "core/io/RecipeJson.h"

#include "core/base/Limits.h"
#include "core/base/Text.h"
#include "core/models/Models.h"

namespace sough {
namespace {

/// The option's text, or a list of pairs.
Exclusion readExclusion(const JsonField &field, double latestSeconds)
{
    if (field.json().is_string()) {
        try {
            return Exclusion::parse(field.text());
        } catch (const Error &error) {
            throw field.mistake(error.what());
        }
    }
    if (!field.json().is_array()) {
        throw field.mistake(R"(must be "auto", "fades", "none", "2-3.5,8-9" or [[2, 3.5], [8, 9]])");
    }
    Exclusion exclusion{.search = Exclusion::Search::None};
    for (const JsonField &pair : field.items()) {
        const std::vector<JsonField> times = pair.items();
        if (times.size() != 2 || times[0].number(0, latestSeconds) >= times[1].number(0, latestSeconds)) {
            throw pair.mistake("must be [from, to], and end after it starts");
        }
        exclusion.ranges.push_back(
            {.fromSeconds = times[0].number(0, latestSeconds), .untilSeconds = times[1].number(0, latestSeconds)});
    }
    return exclusion;
}

} // namespace

Recipe readRecipe(const JsonField &object, const WarningSink &warnings)
{
    constexpr std::array<std::string_view, 12> kKeys{"model",   "variant",  "window",    "hop",
                                                     "start",   "duration", "channel",   "channels",
                                                     "exclude", "cutoff",   "threshold", "orders"};
    constexpr double kLatestSeconds = 1e12;
    if (!object.json().is_object()) {
        throw object.mistake(R"(must be an object, such as {"model": "texture"})");
    }
    object.warnOfUnknown(kKeys, warnings);
    const auto text = [&](std::string_view key) { return object.has(key) ? lowerCase(object[key].text()) : ""; };
    const auto number = [&](std::string_view key, double least, double most) {
        return object.has(key) ? object[key].number(least, most) : 0;
    };
    const auto whole = [&](std::string_view key, std::size_t least, std::size_t most) {
        return object.has(key) && object[key].json() != "auto" ? object[key].whole(least, most) : 0;
    };
    using Settings = AnalysisSettings;
    Recipe recipe{
        .model = text("model"),
        .analysis = {.windowFrames = whole("window", Settings::kShortestWindowFrames, Settings::kLongestWindowFrames),
                     .hopFrames = whole("hop", Settings::kShortestHopFrames, Settings::kLongestWindowFrames),
                     .variant = text("variant"),
                     .cutoffHz = number("cutoff", Settings::kLowestCutoffHz, Settings::kHighestCutoffHz),
                     .thresholdDb = number("threshold", Settings::kLeastThresholdDb, Settings::kMostThresholdDb)},
        .part = {.startSeconds = number("start", 0, kLatestSeconds),
                 .durationSeconds = number("duration", 0, kLatestSeconds),
                 .channel = whole("channel", 1, kMaxChannels)}};
    if (object.has("channels")) {
        recipe.part.channels = object["channels"].choice(kChannelChoiceNames);
    }
    if (object.has("exclude")) {
        recipe.part.exclusion = readExclusion(object["exclude"], kLatestSeconds);
    }
    if (object.has("orders")) {
        const std::vector<JsonField> orders = object["orders"].items();
        if (orders.size() != recipe.analysis.lpcOrders.size()) {
            throw object["orders"].mistake("must be four numbers");
        }
        std::ranges::transform(orders, recipe.analysis.lpcOrders.begin(),
                               [](const JsonField &order) { return order.whole(1, Settings::kHighestLpcOrder); });
    }
    try {
        checkRecipe(recipe);
    } catch (const Error &error) {
        throw object.mistake(error.what());
    }
    return recipe;
}

OrderedJson recipeJson(const Recipe &recipe)
{
    OrderedJson object = OrderedJson::object();
    const auto add = [&]<class Value>(const char *key, const Value &value, const Value &initial = {}) {
        if (value != initial) {
            object[key] = value;
        }
    };
    add("model", recipe.model);
    add("variant", recipe.analysis.variant);
    add("window", recipe.analysis.windowFrames);
    add("hop", recipe.analysis.hopFrames);
    add("start", recipe.part.startSeconds);
    add("duration", recipe.part.durationSeconds);
    add("channel", recipe.part.channel);
    add("channels", kChannelChoiceNames.of(recipe.part.channels), kChannelChoiceNames.of(ChannelChoice::Auto));
    add("exclude", recipe.part.exclusion.text(), Exclusion().text());
    add("cutoff", recipe.analysis.cutoffHz);
    add("threshold", recipe.analysis.thresholdDb);
    add("orders", recipe.analysis.lpcOrders, AnalysisSettings().lpcOrders);
    return object;
}

} // namespace sough
