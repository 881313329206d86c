// What the pages hold. tests/integration/pages.mjs tests what they do in a browser.
#include "api/run.hpp"
#include "citygen/config.hpp"
#include "citygen/error.hpp"
#include "site/site.hpp"
#include "support/catch.hpp"
#include "support/drawn.hpp"
#include "support/scratch.hpp"
#include "write/picture/base64.hpp"
#include "write/web/packing.hpp"
#include "write/web/page.hpp"
#include "write/web/viewer.hpp"

using namespace citygen;
using namespace citygen::test;

namespace {

int count_of(const std::string& text, const std::string& word) {
    int count = 0;
    for (auto at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) ++count;
    return count;
}

}  // namespace

TEST_CASE("A page is one file, in which users' text cannot end a script") {
    const std::string hostile = "</script><!--<script>\xff";
    City city = drawn_city({{{{-100, 0}, {100, 0}}}});
    city.names.push_back(hostile);
    const Site site{.bounds = {{-200, -200}, {200, 200}}, .density = drawn_grid(400, 50, [](Vec2) { return 500; })};
    const Config config;
    const Parcels parcels;
    const Export what{city, site, config, parcels};
    const Scratch folder;

    SECTION("the viewer, whose bytes do not depend on its name") {
        write_viewer(what, folder / "page.html");
        write_viewer(what, folder / "other.html");
        CHECK((bytes_of(folder / "page.html") == bytes_of(folder / "other.html")));
    }
    SECTION("the report") {
        write_report({.queue = {city}, .difference = "segment 7 " + hostile}, what, folder / "page.html");
        CHECK(count_of(bytes_of(folder / "page.html"), R"("difference":"segment 7 \u003c/script>)") == 1);
    }
    const std::string page = bytes_of(folder / "page.html");
    CHECK(count_of(page, R"("\u003c/script>\u003c!--\u003cscript>)") == 1);
    CHECK(count_of(page, "<script") == 2);
    CHECK(count_of(page, "</script") == 2);
    CHECK(count_of(page, "function unpack(") == 1);
    for (const char* reference : {"\nimport ", " src=", "stylesheet"}) CHECK(count_of(page, reference) == 0);
}

TEST_CASE("Points are packed as signed steps of a decimetre") {
    const std::vector<picture::Junction> junctions{{{0.1, -0.1}, 5}, {{6.5, -0.1}, 6}};
    const std::string bytes{4, 4, 10, 2, 2, 1, 12, 2, '\x80', 1, 0};
    CHECK(picture::pack_junctions(junctions) == base64(bytes));
}

TEST_CASE("A page that no browser could open is refused") {
    CHECK_NOTHROW(picture::check_page_size(100'000'000));
    CHECK_THROWS_WITH(picture::check_page_size(600'000'000), ContainsSubstring("--layers roads"));
}
