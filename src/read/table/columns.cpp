#include "read/table/columns.hpp"

#include <algorithm>
#include <array>
#include <functional>

#include "citygen/error.hpp"
#include "io/tell.hpp"
#include "io/text.hpp"
#include "support/words.hpp"

namespace citygen {
namespace {

using namespace std::string_view_literals;

// Each list of words has a space round every word.
struct AxisWords {
    std::string_view x, y;
    bool are_degrees;
};
constexpr std::array axis_words{
    AxisWords{
        " lon long lng longitude longitud lengtegraad längengrad laengengrad intptlon intptlong intptlon10 intptlon20 ",
        " lat latitude latitud breedtegraad breitengrad intptlat intptlat10 intptlat20 ", true},
    AxisWords{" x xcoord coordx xcor pointx xc xllcorner easting east rechtswert ekoord ",
              " y ycoord coordy ycor pointy yc yllcorner northing north hochwert nkoord ", false}};

// By Quantity. The first are sure by themselves, and the second are the starts of likely words.
constexpr std::array sure_words{
    " population pop people persons inhabitants residents totp totpop totalpop poptotal totalpopulation einwohner"
    " inwoners aantalinwoners habitants habitantes poblacion población populacao população popolazione "sv,
    " z height elevation elev altitude alt dem dtm dsm topo topography hoehe höhe "sv, " value "sv};
constexpr std::array likely_starts{" pop people person inhabit resident einwohn bevölk inwoner habitant pobla "sv,
                                   " elev height altit topo orog terrain "sv, " "sv};
constexpr std::string_view identifier_words =
    " id fid gid objectid geoid index idx code fips zip h3 row col year unnamed ";

// Runs of letters and digits, in lower case.
std::vector<std::string> words_of(std::string_view name) {
    std::vector<std::string> words(1);
    for (const char letter : lower_cased(name)) {
        const bool in_word =
            (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') || (letter & 0x80) != 0;
        if (in_word) words.back() += letter;
        if (!in_word && !words.back().empty()) words.emplace_back();
    }
    if (words.back().empty()) words.pop_back();
    return words;
}

bool is_listed(const std::string& word, std::string_view list) {
    return list.find(" " + word + " ") != std::string_view::npos;
}

bool is_named(std::string_view name, std::string_view list) {
    std::string whole;
    for (const std::string& word : words_of(name)) whole += word;
    return is_listed(whole, list);
}

bool has_word(std::string_view name, std::string_view list) {
    return std::ranges::any_of(words_of(name), [&](const std::string& word) { return is_listed(word, list); });
}

bool has_word_starting(std::string_view name, std::string_view list) {
    constexpr std::size_t longest_start = 10;
    return std::ranges::any_of(words_of(name), [&](const std::string& word) {
        for (std::size_t size = 1; size <= std::min(word.size(), longest_start); ++size) {
            if (is_listed(word.substr(0, size), list)) return true;
        }
        return false;
    });
}

bool names_density(std::string_view name) {
    const auto is_in_name = [lower = lower_cased(name)](const char* part) {
        return lower.find(part) != std::string::npos;
    };
    return std::ranges::any_of(std::array{"dens", "dicht", "km2", "sqkm"}, is_in_name);
}

std::vector<std::string> names_of(const std::vector<Column>& columns, const std::vector<std::size_t>& indices) {
    std::vector<std::string> names;
    names.reserve(indices.size());
    for (const std::size_t index : indices) names.push_back(columns[index].name);
    return names;
}

}  // namespace

std::optional<CoordinateColumns> find_coordinates(std::span<const std::string_view> names) {
    for (const auto matches : {is_named, has_word}) {
        for (const AxisWords& words : axis_words) {
            const auto index_of = [&](std::string_view list) {
                return static_cast<std::size_t>(
                    std::ranges::find_if(names, [&](auto name) { return matches(name, list); }) - names.begin());
            };
            const std::size_t x = index_of(words.x), y = index_of(words.y);
            if (x < names.size() && y < names.size() && x != y) return CoordinateColumns{x, y, words.are_degrees};
        }
    }
    return std::nullopt;
}

std::string list_of(const std::vector<std::string>& names) {
    constexpr std::size_t most_names = 12, most_bytes = 40;
    std::string list;
    for (std::size_t i = 0; i < std::min(names.size(), most_names); ++i)
        list += (i == 0 ? "" : ", ") + one_line(names[i].substr(0, most_bytes));
    return names.size() > most_names ? fmt::format("{} and {} more", list, names.size() - most_names) : list;
}

std::size_t choose_values(const std::vector<Column>& columns, const Wanted& wanted, const std::string& file,
                          const NoteSink& note, std::string_view way_out) {
    const auto those = [&](const std::function<bool(const Column&)>& fits) {
        std::vector<std::size_t> found;
        for (std::size_t i = 0; i < columns.size(); ++i) {
            if (fits(columns[i])) found.push_back(i);
        }
        return found;
    };
    const std::string all = list_of(names_of(columns, those([](const Column&) { return true; })));
    if (!wanted.field.empty()) {
        const auto named =
            those([&](const Column& column) { return lower_cased(column.name) == lower_cased(trimmed(wanted.field)); });
        if (!named.empty()) return named.front();
        throw Error(fmt::format("{} has no field '{}' for --population-field; it has {}", file, wanted.field, all));
    }

    const auto kind = static_cast<std::size_t>(wanted.quantity);
    constexpr std::array meanings{"the people", "the heights", "the values"};
    const bool of_people = wanted.quantity == Quantity::people;
    std::vector<std::size_t> choices =
        those([&](const Column& column) { return column.has_numbers && is_named(column.name, sure_words[kind]); });
    if (choices.size() == 1) return choices.front();
    if (choices.empty()) {
        choices = those([&](const Column& column) {
            return column.has_numbers && has_word_starting(column.name, likely_starts[kind]) &&
                   !names_density(column.name);
        });
    }
    if (choices.empty()) {
        choices = those([](const Column& column) {
            return column.has_numbers && !column.name.empty() && !has_word(column.name, identifier_words);
        });
    }
    if (choices.empty()) {
        throw Error(fmt::format("{} has no field of numbers for {}{}", file, meanings[kind],
                                all.empty() ? "" : "; it has " + all));
    }
    if (choices.size() > 1) {
        throw Error(fmt::format("{} has several fields that could be {}: {}; {}", file, meanings[kind],
                                list_of(names_of(columns, choices)),
                                of_people ? "name one with --population-field" : way_out));
    }
    tell(note, "'{}' in {} is taken as {}{}", one_line(columns[choices.front()].name), file, meanings[kind],
         of_people ? "; --population-field names another" : "");
    return choices.front();
}

}  // namespace citygen
