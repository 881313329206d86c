// OpenStreetMap XML, on Expat. libosmium's own reader would keep what JOSM marks as deleted, and lose the geometry
// that Overpass puts inside a relation.
#include <expat.h>
#include <fmt/format.h>

#include <charconv>
#include <exception>
#include <memory>

#include "citygen/error.hpp"
#include "read/osm/elements.hpp"
#include "support/words.hpp"

namespace citygen::osm {
namespace {

class XmlReader {
public:
    XmlReader(const std::string& name, Receiver& receiver) : name_(name), receiver_(receiver) {
        if (!parser_) throw std::bad_alloc();
        XML_SetUserData(parser_.get(), this);
        XML_SetElementHandler(
            parser_.get(),
            [](void* self, const char* element, const char** attributes) {
                guarded(self, [&](XmlReader& reader) { reader.start(element, attributes); });
            },
            [](void* self, const char* element) { guarded(self, [&](XmlReader& reader) { reader.end(element); }); });
        XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int size) {
            guarded(self, [&](XmlReader& reader) {
                if (reader.is_in_remark_) reader.receiver_.remark.append(text, size);
            });
        });
        XML_SetEntityDeclHandler(parser_.get(), [](void* self, auto... /*declaration*/) {
            guarded(self, [](XmlReader& reader) { reader.refuse("it declares an XML entity"); });
        });
    }

    void read(std::string_view text) {
        constexpr std::size_t chunk = 1 << 20;
        for (bool is_last = false; !is_last; text.remove_prefix(std::min(chunk, text.size()))) {
            is_last = text.size() <= chunk;
            const int size = static_cast<int>(std::min(chunk, text.size()));
            if (XML_Parse(parser_.get(), text.data(), size, is_last) == XML_STATUS_OK) continue;
            if (failure_) std::rethrow_exception(failure_);
            const XML_Error error = XML_GetErrorCode(parser_.get());
            const bool is_cut = error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN;
            refuse(is_cut ? "it is cut off" : fmt::format("there is an XML error, \"{}\",", XML_ErrorString(error)));
        }
    }

private:
    static constexpr int element_depth = 2;  // The root is at 1.

    // An exception must not pass through Expat, which is C.
    template <class Work>
    static void guarded(void* self, const Work& work) {
        auto& reader = *static_cast<XmlReader*>(self);
        try {
            if (!reader.failure_) work(reader);
        } catch (...) {
            reader.failure_ = std::current_exception();
            XML_StopParser(reader.parser_.get(), XML_FALSE);
        }
    }

    [[noreturn]] void refuse(std::string_view cause) const {
        throw Error(
            fmt::format("cannot read {}: {} at line {}", name_, cause, XML_GetCurrentLineNumber(parser_.get())));
    }

    std::string_view text_of(std::string_view key) const {
        for (const char** pair = attributes_; *pair; pair += 2) {
            if (key == pair[0]) return pair[1];
        }
        return {};
    }

    template <class Number>
    Number number_of(std::string_view key, Number if_absent) const {
        const std::string_view text = trimmed(text_of(key));
        if (text.empty()) return if_absent;
        Number number{};
        const auto [end, error] =
            std::from_chars(text.data() + text.starts_with('+'), text.data() + text.size(), number);
        if (error != std::errc{} || end != text.data() + text.size()) refuse(fmt::format("{} is not a number", key));
        return number;
    }

    Place place_of(std::string_view longitude = "lon", std::string_view latitude = "lat") const {
        const Vec2 degrees{number_of<double>(longitude, NAN), number_of<double>(latitude, NAN)};
        const Place place = place_at(degrees);
        if (is_finite(degrees) && !place.is_known()) refuse("a longitude or latitude is out of range");
        return place;
    }

    void start(std::string_view element, const char** attributes) {
        attributes_ = attributes;
        if (++depth_ == 1 && element != "osm") {
            refuse(element == "osmChange" ? "it holds changes, which osmium apply-changes puts into a map,"
                                          : "its root is not <osm>");
        }
        if (depth_ == element_depth) return start_element(element);
        if (element == "tag") {
            way_.tags.emplace_back(text_of("k"), text_of("v"));
        } else if (element == "member") {
            is_in_way_member_ = text_of("type") == "way";
            if (is_in_way_member_) members_.push_back({number_of("ref", no_id)});
        } else if (element == "nd") {
            (is_in_way_member_ ? members_.back() : way_).points.push_back({number_of("ref", no_id), place_of()});
        }
    }

    void start_element(std::string_view element) {
        is_in_remark_ = element == "remark";
        is_in_way_member_ = false;
        is_deleted_ = text_of("action") == "delete" || text_of("visible") == "false";
        way_.points.clear();
        way_.tags.clear();
        members_.clear();
        if (element == "way" || element == "relation") way_.id = number_of("id", no_id);
        if (element == "node" && !is_deleted_) receiver_.add_node(number_of("id", no_id), place_of());
        if (element != "bounds") return;
        for (const Place corner : {place_of("minlon", "minlat"), place_of("maxlon", "maxlat")}) {
            if (corner.is_known()) receiver_.bounds.include(corner.degrees());
        }
    }

    void end(std::string_view element) {
        is_in_remark_ = false;
        if (depth_-- != element_depth || (element != "way" && element != "relation")) return;
        if (is_deleted_) {
            ++receiver_.deleted;
        } else if (element == "way") {
            receiver_.add_way(way_);
        } else {
            receiver_.add_relation({way_.id, members_, way_.tags});
        }
    }

    // The text has been decoded, so what it declares of its encoding no longer holds.
    std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{XML_ParserCreate("UTF-8"), XML_ParserFree};
    const std::string& name_;
    Receiver& receiver_;
    std::exception_ptr failure_;
    const char** attributes_ = nullptr;
    Way way_;  // It holds a relation's id and tags too.
    std::vector<Way> members_;
    int depth_ = 0;
    bool is_deleted_ = false, is_in_remark_ = false, is_in_way_member_ = false;
};

}  // namespace

void parse_xml(std::string_view text, const std::string& name, Receiver& receiver) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
    XmlReader(name, receiver).read(text);
}

}  // namespace citygen::osm
