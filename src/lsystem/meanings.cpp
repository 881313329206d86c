#include "lsystem/meanings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/words.hpp"

namespace citygen::lsystem {
namespace {

using Action = Command::Action;

constexpr std::size_t max_commands = 32;
constexpr int fewest_sides = 3, most_sides = 64;
constexpr double roughest = 0.5;  // Of a radius.

struct Verb {
    std::string_view name;
    Action action;
    bool reversed = false;
};

constexpr std::array verbs{
    Verb{"forward", Action::forward},    Verb{"move", Action::move},         Verb{"left", Action::turn},
    Verb{"right", Action::turn, true},   Verb{"up", Action::pitch},          Verb{"down", Action::pitch, true},
    Verb{"roll", Action::roll},          Verb{"upright", Action::upright},   Verb{"widen", Action::widen},
    Verb{"narrow", Action::widen, true}, Verb{"lengthen", Action::lengthen}, Verb{"shorten", Action::lengthen, true},
    Verb{"cylinder", Action::cylinder},  Verb{"cone", Action::cone},         Verb{"sphere", Action::sphere},
    Verb{"disc", Action::disc},          Verb{"style", Action::style},       Verb{"save", Action::save},
    Verb{"restore", Action::restore},    Verb{"nothing", Action::nothing},
};

constexpr std::array<std::pair<std::string_view, std::string_view>, 20> built_in_meanings{{
    {"[", "save"},  {"]", "restore"},         {"F", "forward"}, {"f", "move"},        {"G", "move"},
    {"+", "left"},  {"-", "right"},           {"^", "up"},      {"\\", "roll left"},  {"|", "left 180"},
    {"&", "down"},  {"/", "roll right"},      {"$", "widen"},   {">", "lengthen"},    {"!", "narrow"},
    {"@", "style"}, {"cylinder", "cylinder"}, {"cone", "cone"}, {"sphere", "sphere"}, {"<", "shorten"},
}};

// "rotate left" is "left".
bool take_filler(Scanner& text) {
    return text.take_word("rotate") || text.take_word("turn") || text.take_word("pitch");
}

const Verb* take_verb(Scanner& text) {
    const auto verb = std::ranges::find_if(verbs, [&](const Verb& row) { return text.take_word(row.name); });
    return verb == verbs.end() ? nullptr : &*verb;
}

[[noreturn]] void fail_on_verb(const Scanner& text) {
    std::vector<std::string_view> names;
    names.reserve(verbs.size());
    for (const Verb& verb : verbs) names.push_back(verb.name);
    const std::string hint = spelling_hint(Scanner(text).word(), names);
    text.expected("a command", hint.empty() ? "; use " + either_of(names) : hint);
}

bool at_amount(Scanner text) { return text.at_number() || text.take_word("rand"); }

Amount read_amount(Scanner& text, std::string_view what, double low, double high) {
    if (!text.take_word("rand")) {
        const double value = text.number(what, low, high);
        return {value, value};
    }
    Amount amount;
    text.expect("(");
    amount.low = text.number(what, low, high);
    text.expect(",");
    amount.high = text.number(what, low, high);
    text.expect(")");
    return amount;
}

void read_shape_options(Scanner& text, Command& command) {
    const bool tapers = command.action == Action::forward || command.action == Action::cylinder;
    while (!text.at_end() && !text.at_any_of(",")) {
        if (text.take_word("diameter")) {
            command.diameter = read_amount(text, "a diameter", 0, largest_number);
        } else if (text.take_word("sides")) {
            command.sides = static_cast<int>(text.number("a number of sides", fewest_sides, most_sides));
        } else if (text.take_word("rough")) {
            command.rough = read_amount(text, "a roughness", 0, roughest);
        } else if (tapers && text.take_word("taper")) {
            command.taper = read_amount(text, "a factor", 0, largest_number);
        } else {
            text.expected(fmt::format("diameter, sides, rough{} or ','", tapers ? ", taper" : ""),
                          "; if this is a rule, write '->' for '='");
        }
    }
}

Amount read_style_name(Scanner& text, std::span<const Style> styles) {
    const Scanner place = text;
    const auto style = std::ranges::find(styles, text.word(), &Style::name);
    if (style == styles.end()) place.expected("a style that the 'styles:' header names");
    const auto index = static_cast<double>(style - styles.begin());
    return {index, index};
}

void read_arguments(Scanner& text, Command& command, std::span<const Style> styles) {
    const auto optional_amount = [&](std::string_view what, double low, double high) {
        if (at_amount(text)) command.amount = read_amount(text, what, low, high);
    };
    switch (command.action) {
        case Action::forward:
        case Action::cylinder:
        case Action::cone:
        case Action::sphere: optional_amount("a length", -largest_number, largest_number); [[fallthrough]];
        case Action::disc: read_shape_options(text, command); break;
        case Action::move: optional_amount("a length", -largest_number, largest_number); break;
        case Action::roll: command.reversed = !text.take_word("left") && text.take_word("right"); [[fallthrough]];
        case Action::turn:
        case Action::pitch:
            optional_amount("an angle", -largest_number, largest_number);
            if (!text.take("°")) text.take_word("degrees");
            break;
        case Action::upright: optional_amount("a share", 0, 1); break;
        case Action::widen:
        case Action::lengthen: optional_amount("a factor", smallest_number, largest_number); break;
        case Action::style:
            if (!text.at_end() && !text.at_any_of(",")) command.amount = read_style_name(text, styles);
            break;
        case Action::save:
        case Action::restore:
        case Action::nothing: break;
    }
}

}  // namespace

std::vector<Symbol> built_in_symbols() {
    std::vector<Symbol> symbols;
    symbols.reserve(built_in_meanings.size());
    for (const auto& [name, meaning] : built_in_meanings) {
        symbols.push_back({.name = std::string(name), .meaning = read_meaning(Scanner("", 0, meaning), {})});
    }
    return symbols;
}

bool starts_meaning(Scanner text) {
    if (take_filler(text) || take_verb(text) != nullptr) return true;
    // A long word with an amount after it is a misspelt command, and should be reported as one.
    constexpr std::size_t shortest_command = 3;
    if (text.word().size() < shortest_command) return false;
    text.take_word("diameter");
    return at_amount(text);
}

std::vector<Command> read_meaning(Scanner text, std::span<const Style> styles) {
    std::vector<Command> commands;
    do {
        if (commands.size() == max_commands) text.fail(fmt::format("a meaning has at most {} commands", max_commands));
        take_filler(text);
        const Verb* verb = take_verb(text);
        if (verb == nullptr) fail_on_verb(text);
        read_arguments(text, commands.emplace_back(Command{verb->action, verb->reversed}), styles);
    } while (text.take(","));
    if (!text.at_end()) text.expected("',' or the end of the line");
    return commands;
}

}  // namespace citygen::lsystem
