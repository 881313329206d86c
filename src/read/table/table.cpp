#include "read/table/table.hpp"

#include <array>
#include <charconv>

#include "citygen/error.hpp"
#include "io/tell.hpp"
#include "io/text.hpp"
#include "read/table/numbers.hpp"
#include "support/words.hpp"

namespace citygen {
namespace {

using Row = Table::Row;
constexpr std::size_t npos = std::string_view::npos;

// Those that are least often a part of a cell come first. A space stands for any run of spaces and tabs.
constexpr std::array separators{'\t', ';', '|', ',', ' '};
constexpr std::size_t most_title_rows = 100, rows_looked_at = 1000;

// Splits rows as RFC 4180 does, and takes a quote that breaks its rules as a plain letter.
class Splitter {
public:
    Splitter(std::string_view text, std::size_t start, char separator)
        : text_(text), at_(start), separator_(separator) {}

    // False at the end of the text. Blank rows are passed over, and so are the empty cells that end a row.
    bool next(Row& row) {
        for (row.cells.clear(); row.cells.empty() && at_ < text_.size(); ++at_) {
            row.offset = at_;
            row.cells.push_back(take_cell());
            while (at_ < text_.size() && text_[at_] != '\n') {
                ++at_;
                row.cells.push_back(take_cell());
            }
            while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
        }
        return !row.cells.empty();
    }

    std::size_t position() const { return at_; }

private:
    bool ends_cell(std::size_t at) const {
        return at >= text_.size() || text_[at] == '\n' || text_[at] == separator_ ||
               (separator_ == ' ' && text_[at] == '\t');
    }

    std::size_t after_spaces(std::size_t at) const {
        while (at < text_.size() && (text_[at] == ' ' || (text_[at] == '\t' && separator_ != '\t'))) ++at;
        return at;
    }

    std::string_view take_cell() {
        const std::size_t first = at_ = after_spaces(at_);
        if (at_ < text_.size() && text_[at_] == '"') {
            std::size_t close = text_.find('"', first + 1);
            while (close != npos && text_.substr(close + 1).starts_with('"')) close = text_.find('"', close + 2);
            if (close != npos && (ends_cell(close + 1) || ends_cell(after_spaces(close + 1)))) {
                at_ = ends_cell(close + 1) ? close + 1 : after_spaces(close + 1);
                return trimmed(text_.substr(first + 1, close - first - 1));
            }
        }
        while (!ends_cell(at_)) ++at_;
        return trimmed(text_.substr(first, at_ - first));
    }

    std::string_view text_;
    std::size_t at_;
    char separator_;
};

bool is_wkt(std::string_view cell) {
    constexpr std::array types{"point",          "linestring",    "polygon",      "multi", "geometrycollection",
                               "circularstring", "compoundcurve", "curvepolygon", "srid="};
    constexpr std::size_t longest_type = 20;
    const std::string start = lower_cased(cell.substr(0, longest_type));
    const std::size_t first_number = cell.find_first_not_of("( ", cell.find('('));
    const bool has_numbers =
        first_number != npos && (cell[first_number] < 'A' || start.starts_with('g') || start.starts_with('c'));
    return has_numbers && cell.ends_with(')') &&
           std::ranges::any_of(types, [&](const char* type) { return start.starts_with(type); });
}

bool is_grid_code(std::string_view cell) { return parse_grid_code(cell).has_value(); }

// A spreadsheet's last row may add up every column, the coordinates too.
bool is_total(const Row& row) {
    constexpr std::array words{"total", "totals", "grand total", "sum", "summe", "gesamt", "insgesamt", "totaal"};
    return std::ranges::count(words, lower_cased(row.cells.front())) > 0;
}

bool is_data(const Row& row) {
    return std::ranges::count_if(row.cells, is_number) >= 2 || std::ranges::any_of(row.cells, is_wkt) ||
           (row.cells.size() > 1 && std::ranges::any_of(row.cells, is_grid_code));
}

// A name or a colour may start with # too.
bool is_comment(const Row& row) {
    return row.cells.front() == "#" || (row.cells.front().starts_with('#') && !is_data(row));
}

std::size_t count_data_rows(std::string_view text, char separator) {
    Splitter splitter(text, 0, separator);
    std::size_t count = 0;
    Row row;
    for (std::size_t i = 0; i < rows_looked_at && splitter.next(row); ++i) count += is_data(row);
    return count;
}

// In "# x y z", the first word is no column.
void drop_comment_mark(Row& header) {
    if (header.cells.size() > 1 && (header.cells.front() == "#" || header.cells.front() == "//"))
        header.cells.erase(header.cells.begin());
}

}  // namespace

std::optional<GridCode> parse_grid_code(std::string_view cell) {
    const auto take = [&](std::string_view before, int& number) {
        if (!cell.starts_with(before)) return false;
        const auto [end, error] = std::from_chars(cell.data() + before.size(), cell.data() + cell.size(), number);
        cell.remove_prefix(end - cell.data());
        return error == std::errc{};
    };
    int epsg = 0, side = 0, north = 0, east = 0;
    cell.remove_prefix(std::min(cell.find("CRS"), cell.size()));  // A country's code may come first.
    if (!take("CRS", epsg) || !take("RES", side) || !take("mN", north) || !take("E", east)) return std::nullopt;
    return GridCode{epsg, {east + side / 2.0, north + side / 2.0}};
}

Table::Table(std::string text, std::string name, const NoteSink& note)
    : text_(std::move(text)), name_(std::move(name)) {
    const bool has_rows = find_header_by_names() || find_header_by_data(note);
    if (has_rows) look_at_first_rows();
    if (coordinates_ || shape_ || code_) return;
    std::vector<std::string> names;
    names.reserve(columns_.size());
    for (const Column& column : columns_) names.push_back(column.name);
    throw Error(
        fmt::format("cannot read {}: a table needs columns named lon and lat, or x and y, or one of WKT, and {}", name_,
                    has_rows ? "it has " + list_of(names) : "it has no rows under such a header"));
}

void Table::take_header(const Row& header) {
    for (const std::string_view name : header.cells) columns_.push_back({std::string(name)});
}

// A title may name coordinates too, but has no numbers under them.
bool Table::find_header_by_names() {
    constexpr int rows_to_first_place = 3;  // There may be a row of units, and places may be missing.
    for (const char separator : separators) {
        Splitter splitter(text_, 0, separator);
        Row header, row;
        for (std::size_t i = 0; i < most_title_rows && splitter.next(header); ++i) {
            if (separator == ' ') drop_comment_mark(header);
            const std::optional<CoordinateColumns> found = find_coordinates(header.cells);
            if (!found) continue;
            Splitter ahead = splitter;
            for (int tried = 0; tried < rows_to_first_place && ahead.next(row) && !find_coordinates(row.cells);
                 ++tried) {
                if (row.cells.size() <= std::max(found->x, found->y) || !is_number(row.cells[found->x]) ||
                    !is_number(row.cells[found->y]))
                    continue;
                take_header(header);
                separator_ = separator, body_ = splitter.position(), coordinates_ = found;
                return true;
            }
        }
    }
    return false;
}

bool Table::find_header_by_data(const NoteSink& note) {
    std::array<std::size_t, separators.size()> counts{};
    std::ranges::transform(separators, counts.begin(),
                           [&](char separator) { return count_data_rows(text_, separator); });
    const std::size_t most = std::ranges::max(counts);
    if (most == 0) return false;
    separator_ =
        separators[std::ranges::find_if(counts, [&](std::size_t count) { return 2 * count >= most; }) - counts.begin()];

    Splitter splitter(text_, 0, separator_);
    Row header, row;
    while (splitter.next(row) && (!is_data(row) || is_comment(row))) header = row;
    body_ = row.offset;
    const bool has_place = std::ranges::any_of(row.cells, is_wkt) || std::ranges::any_of(row.cells, is_grid_code);
    const bool has_header = header.cells.size() >= row.cells.size();
    if (has_header) take_header(header);
    while (columns_.size() < row.cells.size()) columns_.push_back({fmt::format("column {}", columns_.size() + 1)});
    constexpr std::size_t xyz = 3;
    if (!has_place && columns_.size() == xyz && std::ranges::all_of(row.cells, is_number)) {
        tell(note, "{} does not name its coordinates, so its columns are taken as x, y and a value", name_);
        coordinates_ = CoordinateColumns{0, 1};
        columns_.back().name = "value";
    }
    return true;
}

void Table::look_at_first_rows() {
    Splitter splitter(text_, body_, separator_);
    std::vector<int> numbers_less_words(columns_.size());
    Row row;
    for (std::size_t i = 0; i < rows_looked_at && splitter.next(row); ++i) {
        for (std::size_t column = 0; column < std::min(columns_.size(), row.cells.size()); ++column) {
            const std::string_view cell = row.cells[column];
            constexpr std::size_t longest_placeholder = 4;  // Such as "-" or "NULL".
            columns_[column].has_numbers |= is_number(cell);
            numbers_less_words[column] += is_number(cell) ? 1 : -int{cell.size() > longest_placeholder};
            if (!shape_ && is_wkt(cell)) shape_ = column;
            if (const auto code = code_ ? std::nullopt : parse_grid_code(cell)) code_ = column, epsg_ = code->epsg;
        }
    }
    for (std::size_t column = 0; column < columns_.size(); ++column)
        columns_[column].has_numbers &= numbers_less_words[column] > 0;
    if (coordinates_) columns_[coordinates_->x].has_numbers = columns_[coordinates_->y].has_numbers = false;
}

std::string Table::line_of(const Row& row) const {
    return fmt::format("line {}", std::count(text_.data(), text_.data() + row.offset, '\n') + 1);
}

void Table::for_each_row(const std::function<void(const Row&)>& visit) const {
    Splitter splitter(text_, body_, separator_);
    for (Row row; splitter.next(row);) {
        if (is_comment(row)) continue;
        if (row.cells.size() > columns_.size() && is_data(row)) {
            throw Error(fmt::format(
                "cannot read {}: {} has {} cells for {} columns; put quotes round a cell that holds the separator",
                name_, line_of(row), row.cells.size(), columns_.size()));
        }
        row.cells.resize(columns_.size());
        visit(row);
    }
}

std::vector<char> Table::decimal_marks(const std::vector<std::size_t>& of_columns, const NoteSink& note) const {
    std::vector<MarkEvidence> evidence(of_columns.size());
    for_each_row([&](const Row& row) {
        for (std::size_t i = 0; i < of_columns.size(); ++i) evidence[i].add(row.cells[of_columns[i]]);
    });
    const auto witness =
        std::ranges::find_if(evidence, [](const MarkEvidence& column) { return column.sure_mark().has_value(); });
    std::vector<char> marks;
    for (std::size_t i = 0; i < of_columns.size(); ++i) {
        const MarkEvidence& own = evidence[i];
        const std::optional<char> sure =
            own.sure_mark() || witness == evidence.end() ? own.sure_mark() : witness->sure_mark();
        const std::optional<char> seen = own.doubtful_mark();
        if (sure || !seen) {
            marks.push_back(sure.value_or('.'));
            continue;
        }
        // Between commas, a point is the decimal mark. Degrees are never in the thousands.
        const bool is_thousands = !(names_degrees() && !columns_[of_columns[i]].has_numbers) &&
                                  own.suggests_thousands() && (separator_ != ',' || seen == ',');
        marks.push_back(is_thousands ? other_mark(*seen) : *seen);
        if (is_thousands || seen == ',') {
            tell(note, "in the column '{}' of {}, 1{}234 is read as {}", one_line(columns_[of_columns[i]].name), name_,
                 *seen, is_thousands ? "1234" : "1.234");
        }
    }
    return marks;
}

std::vector<Sample> Table::samples(const Wanted& wanted, const NoteSink& note) const {
    std::vector<std::size_t> used{choose_values(columns_, wanted, name_, note)};
    if (coordinates_) used.insert(used.end(), {coordinates_->x, coordinates_->y});
    const std::vector<char> marks = decimal_marks(used, note);
    std::vector<Sample> found;
    std::size_t left_out = 0;
    std::string first_left_out;
    for_each_row([&](const Row& row) {
        const auto number = [&](std::size_t i) { return parse_number(row.cells[used[i]], marks[i]).value_or(NAN); };
        const Sample sample{coordinates_ ? Vec2{number(1), number(2)}
                                         : parse_grid_code(row.cells[*code_]).value_or(GridCode{0, {NAN, NAN}}).centre,
                            number(0)};
        if (is_finite(sample.place) && !std::isnan(sample.value) && !is_total(row)) return found.push_back(sample);
        if (left_out++ == 0) first_left_out = line_of(row);
    });
    if (found.empty())
        throw Error(fmt::format("{} has no row with both a place and a number in '{}'", name_,
                                one_line(columns_[used[0]].name)));
    if (left_out > 0) {
        tell(note, "rows with no place or no number are left out of {}: {} of them, from {}", name_, left_out,
             first_left_out);
    }
    return found;
}

}  // namespace citygen
