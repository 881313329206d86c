// A map's file, wherever it lies: on the disk, in an archive, or compressed.
#pragma once

#include <memory>
#include <string>

#include "citygen/options.hpp"

namespace citygen {

struct StoredFile {
    std::string name;               // For messages: what the user typed.
    std::string location;           // A path that GDAL opens.
    std::string extension;          // Of the map itself and in lower case, so ".osm" for town.OSM.bz2.
    std::string start;              // Its first bytes. A folder has none.
    std::shared_ptr<void> storage;  // What `location` lies in, if that is memory.

    std::string first_bytes(std::size_t count) const;
    std::string bytes(std::size_t max_bytes) const;
    // As `read_text` gives it, but what is not Unicode is read as Latin-1, with a note.
    std::string text(std::size_t max_bytes, const NoteSink& note) const;
    // The location of the file beside it with another extension, such as "prj", or "" if there is none.
    std::string companion(const char* other_extension) const;
    [[noreturn]] void refuse(std::string_view cause) const;
};

// The file at `location`, or the one map in it if it is packed. Throws Error.
StoredFile unpacked(std::string name, std::string location, const NoteSink& note);

}  // namespace citygen
