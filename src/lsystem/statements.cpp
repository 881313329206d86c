#include "lsystem/statements.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "lsystem/meanings.hpp"
#include "support/words.hpp"

namespace citygen::lsystem {
namespace {

constexpr std::size_t colour_digits = 6, max_styles = 64;
constexpr std::string_view no_parameters = "; symbols take no parameters: give one a meaning, such as 'L = forward 2'";

// Those before `axiom` take a number.
enum class Header : std::uint8_t {
    generations,
    angle,
    heading,
    scale,
    length,
    width,
    axiom,
    start_set,
    styles,
    symbols,
    rules,
    meanings
};

// Ours, then what the textbooks call them.
constexpr std::array<std::pair<std::string_view, Header>, 27> headers{{
    {"generations", Header::generations},
    {"angle", Header::angle},
    {"heading", Header::heading},
    {"scale", Header::scale},
    {"length", Header::length},
    {"width", Header::width},
    {"axiom", Header::axiom},
    {"styles", Header::styles},
    {"symbols", Header::symbols},
    {"iterations", Header::generations},
    {"n", Header::generations},
    {"δ", Header::angle},
    {"step", Header::length},
    {"start", Header::axiom},
    {"start symbol", Header::start_set},
    {"start string", Header::axiom},
    {"ω", Header::axiom},
    {"w", Header::axiom},
    {"alphabet", Header::symbols},
    {"variables", Header::symbols},
    {"constants", Header::symbols},
    {"rule", Header::rules},
    {"rules", Header::rules},
    {"productions", Header::rules},
    {"p", Header::rules},
    {"semantics", Header::meanings},
    {"meanings", Header::meanings},
}};

bool starts_colour(std::string_view text) {
    return text.starts_with('#') &&
           std::min(text.find_first_not_of("0123456789abcdefABCDEF", 1), text.size()) == 1 + colour_digits;
}

// In the styles header, a '#' after a name starts a colour.
std::string_view without_comment(std::string_view line) {
    std::size_t hash = line.find('#');
    if (Scanner header("", 0, line); header.take_word("styles") && header.take(":")) {
        while (hash != std::string_view::npos && starts_colour(line.substr(hash))) hash = line.find('#', hash + 1);
    }
    return line.substr(0, hash);
}

// "F=>F" is a rule whose successor starts with '>'.
bool take_arrow(Scanner& text) { return text.take("->") || text.take("→") || text.take("-->") || text.take("=> "); }

// A list's bullet, unless it is the symbol that the line defines, as in "- = right 60".
void skip_bullet(Scanner& text) {
    Scanner after = text;
    if (!after.take("•") && !after.take("- ") && !after.take("* ")) return;
    if (Scanner ahead = after; !after.at_any_of("=(") && !take_arrow(ahead)) text = after;
}

void skip_symbols(Scanner& text) {
    while (!text.at_end() && !text.at_any_of(punctuation)) text.token();
    if (text.at_any_of("(")) text.expected("a symbol", no_parameters);
}

// A number that stands alone, where a comma before a digit cannot be a separator.
double read_value(Scanner& text, std::string_view what, double low, double high) {
    const double value = text.number(what, low, high);
    if (text.rest().size() > 1 && text.rest()[0] == ',' && text.rest()[1] >= '0' && text.rest()[1] <= '9') {
        text.expected("a decimal point");
    }
    return value;
}

double read_weight(Scanner& text) {
    const double weight = read_value(text, "a weight", 0, largest_number);
    if (text.take("/"))
        return std::min(weight / text.number("a divisor", smallest_number, largest_number), largest_number);
    return text.take("%") ? weight / 100 : weight;
}

Style read_style(Scanner& text, std::span<const Style> earlier) {
    const Scanner place = text;
    Style style{std::string(text.word())};
    const auto is_ascii = [](unsigned char byte) { return byte < 0x80; };
    if (style.name.empty() || !std::ranges::all_of(style.name, is_ascii)) place.expected("a style's name, in ASCII");
    if (std::ranges::count(earlier, style.name, &Style::name) > 0) place.expected("a name that no other style has");
    if (earlier.size() == max_styles) place.fail(fmt::format("a grammar has at most {} styles", max_styles));
    if (!starts_colour(text.rest())) text.expected("a colour of six digits, such as #4a7a38");
    const char* digits = text.rest().data() + 1;
    for (std::uint8_t& channel : style.colour) digits = std::from_chars(digits, digits + 2, channel, 16).ptr;
    text.take(text.rest().substr(0, 1 + colour_digits));
    style.glows = text.take_word("glow");
    return style;
}

// The words before a ':' or '=', in lower case and without the number of "rule 2" or "p2".
std::string read_label(Scanner& text) {
    std::string label;
    for (std::string_view word = text.word(); !word.empty(); word = text.word()) {
        if (!label.empty()) label += ' ';
        label += lower_cased(word);
    }
    if (text.at_any_of(":")) label.erase(label.find_last_not_of("0123456789 ") + 1);
    return label;
}

[[noreturn]] void fail_on_header(const Scanner& place, const std::string& label) {
    std::vector<std::string_view> names;
    for (const auto& [name, header] : headers) {
        if (name.size() > 2) names.push_back(name);
    }
    const std::string hint = spelling_hint(label, names);
    place.expected("a header",
                   hint.empty() ? "; use generations, angle, heading, scale, length, width, axiom or styles" : hint);
}

std::optional<Header> take_header(Scanner& text) {
    Scanner ahead = text;
    const std::string label = read_label(ahead);
    const auto row = std::ranges::find_if(headers, [&](const auto& known) { return known.first == label; });
    if (!label.empty() && ahead.take(":")) {
        if (row == headers.end()) fail_on_header(text, label);
    } else {
        // "n = 5" and "axiom = F" are headers, but "n = forward 1" and "w = ww" are not.
        if (row == headers.end() || !ahead.take("=")) return std::nullopt;
        if (row->second < Header::axiom ? !ahead.at_number() : label != "axiom") return std::nullopt;
    }
    text = ahead;
    return row->second;
}

class Reader {
public:
    Statements found;

    void read_line(Scanner text) {
        if (text.at_end() || text.take("```")) return;
        skip_bullet(text);
        while (!text.at_end()) {
            const Scanner place = text;
            if (const std::optional<Header> header = take_header(text)) {
                if (*header == Header::rules || *header == Header::meanings) {
                    under_rules_ = *header == Header::rules;
                    continue;
                }
                read_header(*header, place, text);
            } else {
                read_definition(text);
            }
            if (!text.at_end() && !text.take(",") && !text.take(";")) text.expected("the end of the line");
        }
    }

private:
    void read_header(Header header, const Scanner& place, Scanner& text) {
        const auto set = [&](auto& field, const auto& value) {
            if (field) place.fail("this header has been given already");
            field = value;
        };
        const Scanner value = text;
        switch (header) {
            case Header::generations:
                set(found.generations, read_value(text, "a whole number", 0, max_generations));
                if (std::floor(*found.generations) != *found.generations) value.fail("expected a whole number");
                break;
            case Header::angle:
            case Header::heading:
                set(header == Header::angle ? found.angle : found.heading,
                    read_value(text, "an angle", -largest_number, largest_number));
                if (!text.take("°")) text.take_word("degrees");
                break;
            case Header::scale: set(found.scale, read_value(text, "a factor", smallest_number, largest_number)); break;
            case Header::length:
                set(found.length, read_value(text, "a length", smallest_number, largest_number));
                break;
            case Header::width: set(found.width, read_value(text, "a width", smallest_number, largest_number)); break;
            case Header::axiom:
            case Header::start_set: set(found.axiom, read_axiom(text, header == Header::start_set)); break;
            case Header::styles:
                do found.styles.push_back(read_style(text, found.styles));
                while (text.take(","));
                break;
            case Header::symbols: read_declared(text); break;
            case Header::rules:
            case Header::meanings: break;
        }
        under_rules_ = false;
    }

    static Scanner read_axiom(Scanner& text, bool may_be_set) {
        Scanner axiom = text;
        skip_symbols(text);
        // The notation of sets: "Start symbol: {F}".
        const std::string_view written = trimmed(axiom.rest());
        if (may_be_set && written.starts_with('{') && written.find('}') == written.size() - 1) {
            axiom.take("{");
            axiom.drop_end(axiom.rest().size() - axiom.rest().find('}'));
        }
        if (axiom.at_end() || axiom.at_any_of(punctuation)) axiom.expected("the symbols to start from");
        return axiom;
    }

    void read_declared(Scanner& text) {
        for (; !text.at_end(); text.token()) {
            if (!text.at_any_of(punctuation) && !text.at_any_of("{}")) found.declared.push_back(text);
        }
    }

    // A rule or a meaning. Lists of rules are often written "(A -> AB), (B -> A)".
    void read_definition(Scanner& text) {
        const bool in_parentheses = text.take("(");
        const Scanner head = text;
        if (text.at_any_of(punctuation) || text.at_end()) text.expected("a header, a rule or a meaning");
        if (Scanner ahead = text; take_arrow(ahead)) text.fail("expected the symbol to rewrite, before the arrow");
        text.token();
        std::optional<double> weight;
        if (text.take("(")) {
            if (!text.at_number()) text.expected("a weight", "; symbols take no parameters");
            weight = read_weight(text);
            text.expect(")");
        }
        const bool has_arrow = take_arrow(text);
        if (!has_arrow && !text.take("=")) {
            read_headless_rule(head, text);
        } else if (!has_arrow && !weight && starts_meaning(text)) {
            found.meanings.push_back({head, text});
            text.take(text.rest());
        } else {
            read_rule(head, weight, text);
        }
        if (in_parentheses) text.expect(")");
    }

    void read_rule(const std::optional<Scanner>& head, std::optional<double> weight, Scanner& text) {
        const Scanner successor = text;
        skip_symbols(text);
        if (weight && text.at_any_of(":")) text.fail("this rule has a weight already");
        if (text.take(":")) weight = read_weight(text);
        found.rules.push_back({head, successor, weight.value_or(1)});
    }

    void read_headless_rule(const Scanner& start, Scanner& text) {
        const auto holds = [&](std::string_view part) { return text.rest().find(part) != std::string_view::npos; };
        if (holds("->") || holds("→") || holds("=")) {
            text.expected("'->'", "; a rule rewrites one symbol, whatever its neighbours are");
        }
        if (!under_rules_) text.expected("'->', '=' or ':'", "; a rule looks like 'F -> F[+F]F'");
        text = start;
        read_rule(std::nullopt, std::nullopt, text);
    }

    bool under_rules_ = false;
};

}  // namespace

Statements read_statements(std::string_view text, std::string_view source) {
    Reader reader;
    for (int number = 1; !text.empty(); ++number) {
        const std::size_t end = std::min(text.find('\n'), text.size());
        const std::string_view line = without_comment(text.substr(0, end));
        Scanner scanner(source, number, line);
        const auto control = std::ranges::find_if(line, [](unsigned char byte) { return byte < ' ' || byte == 0x7f; });
        if (control != line.end()) {
            scanner.take(scanner.rest().substr(0, scanner.rest().size() - (line.end() - control)));
            scanner.fail("expected text, but found a control character");
        }
        reader.read_line(scanner);
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return std::move(reader.found);
}

}  // namespace citygen::lsystem
