#include "read/table/placed_table.hpp"

#include <cpl_string.h>
#include <gdal.h>
#include <ogr_spatialref.h>

#include "io/ogr_shapes.hpp"
#include "io/text.hpp"
#include "read/table/numbers.hpp"

namespace citygen {
namespace {

// Empty if there is no .prj file.
OGRSpatialReference reference_beside(const StoredFile& file) {
    OGRSpatialReference reference;
    const std::string location = file.companion("prj");
    if (location.empty()) return reference;
    const std::string name = CPLResetExtension(file.name.c_str(), "prj");
    const std::string text = utf8_text(read_bytes(location, name, max_text_bytes), name);
    if (reference.SetFromUserInput(CPLString(text).Trim().c_str(),
                                   OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) != OGRERR_NONE) {
        throw Error(fmt::format(
            "cannot read {}: it must hold a coordinate system, as WKT or as a code such as EPSG:3035", name));
    }
    reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return reference;
}

OgrGeometry parse_shape(std::string_view cell) {
    std::string wkt(cell.substr(cell.find(';') + 1));  // PostGIS starts with "SRID=4326;".
    char* rest = wkt.data();
    OGRGeometryH shape = nullptr;
    OGR_G_CreateFromWkt(&rest, nullptr, &shape);
    return OgrGeometry(shape);
}

Dataset features_of(const Table& table, OGRSpatialReferenceH reference, const std::string& name, const NoteSink& note) {
    Dataset dataset(GDALCreate(gdal_driver("Memory"), "", 0, 0, 0, GDT_Unknown, nullptr));
    OGRLayerH layer = GDALDatasetCreateLayer(dataset.get(), "table", reference, wkbUnknown, nullptr);
    const std::size_t shapes = *table.shape_column();
    std::vector<std::size_t> others;
    for (std::size_t column = 0; column < table.columns().size(); ++column) {
        if (column == shapes) continue;
        OGRFieldDefnH field = OGR_Fld_Create(table.columns()[column].name.c_str(), OFTString);
        OGR_L_CreateField(layer, field, TRUE);
        OGR_Fld_Destroy(field);
        others.push_back(column);
    }
    const std::vector<char> marks = table.decimal_marks(others, note);
    std::size_t shapeless = 0;
    table.for_each_row([&](const Table::Row& row) {
        OgrGeometry shape = parse_shape(row.cells[shapes]);
        if (!shape && row.cells[shapes].find('(') != std::string_view::npos)
            throw Error(fmt::format("cannot read {}: the WKT at {} is malformed", name, table.line_of(row)));
        shapeless += !shape;
        const OgrFeature feature(OGR_F_Create(OGR_L_GetLayerDefn(layer)));
        OGR_F_SetGeometryDirectly(feature.get(), shape.release());
        for (std::size_t field = 0; field < others.size(); ++field) {
            const std::string_view cell = row.cells[others[field]];
            const auto number =
                table.columns()[others[field]].has_numbers ? parse_number(cell, marks[field]) : std::nullopt;
            const std::string text =
                number ? fmt::format("{}", *number) : CPLString(std::string(cell)).replaceAll("\"\"", '"');
            OGR_F_SetFieldString(feature.get(), static_cast<int>(field), text.c_str());
        }
        if (OGR_L_CreateFeature(layer, feature.get()) != OGRERR_NONE) throw std::bad_alloc();
    });
    if (shapeless > 0) tell(note, "rows with no shape are left out of {}: {} of them", name, shapeless);
    return dataset;
}

}  // namespace

Source open_table(const StoredFile& file, std::string text, const NoteSink& note) {
    const GdalScope quiet;
    Source source{file.name};
    Table table(std::move(text), file.name, note);
    OGRSpatialReference beside = reference_beside(file);
    OGRSpatialReferenceH reference = beside.IsEmpty() ? nullptr : OGRSpatialReference::ToHandle(&beside);
    if (table.shape_column()) {
        source.dataset = features_of(table, reference, file.name, note);
        return source;
    }
    std::optional<Crs> crs = Crs::of(reference);
    if (!crs && table.epsg() != 0) crs = Crs::of_epsg(table.epsg());
    if (table.names_degrees() && !(crs && crs->is_geographic())) crs = Crs();
    source.table = std::make_shared<PlacedTable>(PlacedTable{std::move(table), crs});
    return source;
}

std::string text_of_sheet(const Source& spreadsheet, const NoteSink& note) {
    const GdalScope gdal;
    // The header is found in the text, since a title may be above it.
    const GdalOption in_xlsx("OGR_XLSX_HEADERS", "DISABLE"), in_xls("OGR_XLS_HEADERS", "DISABLE"),
        in_ods("OGR_ODS_HEADERS", "DISABLE");
    const Dataset sheets(
        GDALOpenEx(GDALGetDescription(spreadsheet.dataset.get()), GDAL_OF_VECTOR, nullptr, nullptr, nullptr));
    OGRLayerH longest = nullptr;
    for (int i = 0; sheets && i < GDALDatasetGetLayerCount(sheets.get()); ++i) {
        OGRLayerH sheet = GDALDatasetGetLayer(sheets.get(), i);
        if (!longest || OGR_L_GetFeatureCount(sheet, TRUE) > OGR_L_GetFeatureCount(longest, TRUE)) longest = sheet;
    }
    if (!longest) gdal.fail(spreadsheet.cannot_read(), "it has no sheet");
    if (spreadsheet.layer_count() > 1)
        tell(note, "the longest sheet of {}, '{}', is read", spreadsheet.name, one_line(OGR_L_GetName(longest)));
    std::string text;
    OGR_L_ResetReading(longest);
    while (const OgrFeature row{OGR_L_GetNextFeature(longest)}) {
        for (int field = 0; field < OGR_F_GetFieldCount(row.get()); ++field) {
            text += '"' + CPLString(one_line(OGR_F_GetFieldAsString(row.get(), field))).replaceAll('"', "\"\"") + "\",";
        }
        text += '\n';
    }
    gdal.check(spreadsheet.cannot_read(), damaged);
    return text;
}

}  // namespace citygen
