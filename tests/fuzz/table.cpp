// A libFuzzer target for tables: their layout, their numbers, and the grid that their points may lie on.
#include "read/table/table.hpp"

#include <cstdlib>

#include "citygen/error.hpp"
#include "io/text.hpp"
#include "read/lattice.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    using namespace citygen;
    const NoteSink note = [](std::string_view) {};
    try {
        std::string text = unicode_text({data, size}, "input");
        recode_latin1(text);
        const Table table(std::move(text), "input", note);
        table.for_each_row([&](const Table::Row& row) {
            if (row.cells.size() != table.columns().size()) std::abort();
        });
        if (table.shape_column()) return 0;
        const Quantity quantity = size % 2 == 0 ? Quantity::people : Quantity::height;
        raster_of_lattice(table.samples({quantity}, note), quantity, "input", {}, note);
    } catch (const Error&) {
        return 0;  // A refusal is a right answer.
    }
    return 0;
}
