// The second pass over a grammar's text: names become symbols, and what is missing gets its default.
#include <fmt/format.h>

#include <algorithm>

#include "citygen/error.hpp"
#include "lsystem/grammar.hpp"
#include "lsystem/meanings.hpp"
#include "lsystem/statements.hpp"
#include "support/words.hpp"

namespace citygen::lsystem {
namespace {

constexpr std::size_t max_grammar_bytes = 1'000'000;
constexpr std::size_t letters_of_misspelt_word = 3;  // So many unknown letters in one run get one warning.
constexpr double line_width_in_steps = 0.1;

class Linker {
public:
    Linker(const Statements& statements, const NoteSink& warn) : statements_(statements), warn_(warn) {}

    Grammar link() {
        grammar_.symbols = built_in_symbols();
        grammar_.styles = statements_.styles;
        for (const Scanner& place : statements_.declared) define(place);
        for (const RuleText& rule : statements_.rules) {
            if (rule.head) define(*rule.head);
        }
        for (const MeaningText& meaning : statements_.meanings) add_meaning(meaning);
        add_axiom();
        for (const RuleText& rule : statements_.rules) add_rule(rule);
        add_numbers();
        return std::move(grammar_);
    }

private:
    void warn(const Scanner& place, std::string_view text) const {
        if (warn_) warn_(place.message(text));
    }

    std::optional<SymbolId> find(std::string_view name) const {
        const auto symbol = std::ranges::find(grammar_.symbols, name, &Symbol::name);
        if (symbol == grammar_.symbols.end()) return std::nullopt;
        return static_cast<SymbolId>(symbol - grammar_.symbols.begin());
    }

    SymbolId add(std::string_view name, const Scanner& place) {
        if (grammar_.symbols.size() == max_symbols) {
            place.fail(fmt::format("a grammar has at most {} symbols, the built-in ones included", max_symbols));
        }
        grammar_.symbols.push_back({.name = std::string(name)});
        return static_cast<SymbolId>(grammar_.symbols.size() - 1);
    }

    SymbolId define(const Scanner& place) {
        const std::string_view name = Scanner(place).token();
        const std::optional<SymbolId> known = find(name);
        return known ? *known : add(name, place);
    }

    // Reads a known word whole, and any other run of letters one by one.
    void read_token(Scanner& text, Modules& modules) {
        Scanner after = text;
        const std::string_view token = after.token();
        if (const std::optional<SymbolId> known = find(token)) {
            modules.push_back(*known);
            text = after;
            return;
        }
        if (text.take_word("ε")) return;
        const Scanner start = text;
        std::vector<Scanner> unknown;
        while (text.rest().size() > after.rest().size()) {
            const Scanner place = text;
            const std::string_view letter = text.character();
            const std::optional<SymbolId> known = find(letter);
            modules.push_back(known ? *known : add(letter, place));
            if (!known) unknown.push_back(place);
        }
        if (unknown.size() >= letters_of_misspelt_word) {
            return warn(start, fmt::format("'{}' has no rule and no meaning, so it is read as single letters", token));
        }
        for (const Scanner& place : unknown) {
            warn(place, fmt::format("'{}' has no rule and no meaning", Scanner(place).character()));
        }
    }

    Modules read_modules(Scanner text) {
        Modules modules;
        std::vector<Scanner> open;
        while (!text.at_end() && !text.at_any_of(punctuation)) {
            if (text.at_any_of("[")) open.push_back(text);
            if (text.at_any_of("]")) {
                if (open.empty()) text.fail("unmatched ']': expected a '[' before it");
                open.pop_back();
            }
            read_token(text, modules);
        }
        if (!open.empty()) warn(open.back(), "this '[' is never closed");
        return modules;
    }

    void add_meaning(const MeaningText& text) {
        Symbol& symbol = grammar_.symbols[define(text.head)];
        if (!symbol.meaning_text.empty()) text.head.fail(fmt::format("'{}' has a meaning already", symbol.name));
        symbol.meaning = read_meaning(text.commands, grammar_.styles);
        symbol.meaning_text = trimmed(text.commands.rest());
    }

    void add_axiom() {
        if (statements_.axiom) {
            grammar_.axiom = read_modules(*statements_.axiom);
            if (grammar_.axiom.empty()) statements_.axiom->expected("the symbols to start from");
            return;
        }
        const RuleText& first = statements_.rules.front();
        if (!first.head) first.successor.fail("expected a symbol and '->' before this");
        grammar_.axiom = {define(*first.head)};
        warn(*first.head, "there is no 'axiom:' header, so the grammar starts from this symbol");
    }

    void add_rule(const RuleText& text) {
        if (!text.head && grammar_.axiom.size() != 1) text.successor.fail("expected a symbol and '->' before this");
        const SymbolId head = text.head ? define(*text.head) : grammar_.axiom.front();
        if (head == open_bracket || head == close_bracket) {
            text.head.value_or(text.successor).fail("a bracket cannot be rewritten");
        }
        if (!text.head) {
            warn(text.successor,
                 fmt::format("this rule has no '->', so it rewrites '{}'", grammar_.symbols[head].name));
        }
        Rule rule{read_modules(text.successor), text.weight};
        grammar_.symbols[head].rules.push_back(std::move(rule));
    }

    bool uses_shape_words() const {
        const auto is_shape = [&](SymbolId id) {
            const Symbol& symbol = grammar_.symbols[id];
            return symbol.name.size() > 1 && !symbol.meaning.empty() && symbol.meaning_text.empty();
        };
        const auto has_shape = [&](const Rule& rule) { return std::ranges::any_of(rule.successor, is_shape); };
        return std::ranges::any_of(grammar_.axiom, is_shape) ||
               std::ranges::any_of(grammar_.symbols,
                                   [&](const Symbol& symbol) { return std::ranges::any_of(symbol.rules, has_shape); });
    }

    void add_numbers() {
        grammar_.generations = static_cast<int>(statements_.generations.value_or(grammar_.generations));
        grammar_.angle = statements_.angle.value_or(grammar_.angle);
        grammar_.heading = statements_.heading.value_or(grammar_.heading);
        grammar_.scale = statements_.scale.value_or(grammar_.scale);
        grammar_.length = statements_.length.value_or(grammar_.length);
        // utymap's turtle starts as wide as it is long. A textbook's plant would be a heap of barrels that way.
        const bool like_utymap = statements_.scale || uses_shape_words();
        const double line_width = std::max(grammar_.length * line_width_in_steps, smallest_number);
        grammar_.width = statements_.width.value_or(like_utymap ? grammar_.length : line_width);
    }

    const Statements& statements_;
    const NoteSink& warn_;
    Grammar grammar_;
};

}  // namespace

Grammar parse_grammar(std::string_view text, std::string_view source, const NoteSink& warn) {
    if (text.size() > max_grammar_bytes) {
        throw Error(fmt::format("{} is too long for a grammar: the limit is {} bytes", source, max_grammar_bytes));
    }
    const std::string plain = with_plain_signs(text);
    const Statements statements = read_statements(plain, source);
    if (!statements.axiom && statements.rules.empty()) {
        Scanner(source, 1, "").fail("expected an 'axiom:' header or a rule, but the file has neither");
    }
    return Linker(statements, warn).link();
}

}  // namespace citygen::lsystem
