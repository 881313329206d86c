// A tool of the build, which is not installed.
#include "cli/console.hpp"
#include "cli/help.hpp"
#include "io/text.hpp"
#include "reference/reference.hpp"
#include "write/output_file.hpp"

namespace citygen::reference {
namespace {

void require(bool holds, const std::string& complaint) {
    if (!holds) throw Error(complaint);
}

void check_options_are_told(const std::filesystem::path& page, const std::vector<cli::Usage>& usages) {
    const std::string text = read_text(page);
    for (const cli::Usage& usage : usages) {
        for (const cli::Option* option : options_of(usage)) {
            const auto has = [&](char end) { return text.find('`' + option->name + end) != std::string::npos; };
            require(is_positional(*option) || has(' ') || has('`'), page.string() + " leaves out " + option->name);
        }
    }
}

void run(std::string_view job, const std::filesystem::path& folder) {
    const auto commands = cli::all_commands();
    const std::vector<cli::Usage> usages = usages_of(commands);
    const std::filesystem::path page = folder / "settings.md", schema = folder / "settings.schema.json";
    if (job == "shell") {
        write_file(folder / "citygen.1", man_page(usages));
        write_file(folder / "citygen.bash", bash_completion(usages));
    } else if (job == "update") {
        write_file(page, with_settings_tables(read_text(page)));
        write_file(schema, settings_schema());
    } else {
        require(job == "check", "usage: citygen_reference shell|update|check FOLDER");
        require(read_text(page) == with_settings_tables(read_text(page)) && read_text(schema) == settings_schema(),
                "the settings' page or schema is stale; run scripts/reference.sh");
        check_options_are_told(folder / "command-line.md", usages);
    }
}

}  // namespace
}  // namespace citygen::reference

int main(int argc, char** argv) {
    try {
        citygen::reference::run(argc == 3 ? argv[1] : "", argc == 3 ? argv[2] : "");
        return 0;
    } catch (const std::exception& error) {
        citygen::cli::print_error(error.what());
        return 1;
    }
}
