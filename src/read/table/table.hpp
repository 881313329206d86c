// A table of text, with any separator, and perhaps a title above its header.
#pragma once

#include <functional>

#include "geometry/vec.hpp"
#include "read/table/columns.hpp"

namespace citygen {

// A cell of Europe's census grids, from a code such as CRS3035RES1000mN2684000E4334000.
struct GridCode {
    int epsg = 0;
    Vec2 centre;
};
std::optional<GridCode> parse_grid_code(std::string_view cell);

// A value at a place, in a file's own coordinates.
struct Sample {
    Vec2 place;
    double value = 0;
};

class Table {
public:
    struct Row {
        std::vector<std::string_view>
            cells;               // With no spaces or quotes round them. A quote inside one is still doubled.
        std::size_t offset = 0;  // In the text.
    };

    // `text` is UTF-8 with \n line ends. Throws Error if no column says where the rows lie.
    Table(std::string text, std::string name, const NoteSink& note);

    const std::vector<Column>& columns() const { return columns_; }
    std::optional<std::size_t> shape_column() const { return shape_; }  // Of WKT.
    bool names_degrees() const { return coordinates_ && coordinates_->are_degrees; }
    int epsg() const { return epsg_; }  // If a grid code names one, or else 0.

    // Blank rows and comments are passed over. Each row has a cell for every column.
    void for_each_row(const std::function<void(const Row&)>& visit) const;
    std::string line_of(const Row& row) const;

    // The decimal mark of each of some columns. A guess gets a note.
    std::vector<char> decimal_marks(const std::vector<std::size_t>& of_columns, const NoteSink& note) const;

    // For a table with no shapes. Rows with no place or no number are left out, with a note.
    std::vector<Sample> samples(const Wanted& wanted, const NoteSink& note) const;

private:
    bool find_header_by_names();
    bool find_header_by_data(const NoteSink& note);
    void take_header(const Row& header);
    void look_at_first_rows();

    std::string text_, name_;
    char separator_ = ',';
    std::size_t body_ = 0;  // Where the rows start.
    std::vector<Column> columns_;
    std::optional<CoordinateColumns> coordinates_;
    std::optional<std::size_t> shape_, code_;
    int epsg_ = 0;
};

}  // namespace citygen
