// Reading makes no request, and leaves no file.
#include <arpa/inet.h>
#include <cpl_conv.h>
#include <cpl_http.h>
#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <atomic>
#include <set>
#include <thread>

#include "io/gdal.hpp"
#include "read/folder.hpp"
#include "read/lines.hpp"
#include "support/catch.hpp"

namespace citygen::test {
namespace {

// A server on loopback that counts its callers, and hangs up on them.
class Mock {
public:
    Mock() {
        sockaddr_in address{};
        address.sin_family = AF_INET;
        address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        socklen_t size = sizeof address;
        auto* any = reinterpret_cast<sockaddr*>(&address);
        REQUIRE((bind(socket_, any, size) == 0 && listen(socket_, 16) == 0 && getsockname(socket_, any, &size) == 0));
        port = ntohs(address.sin_port);
        url = fmt::format("http://127.0.0.1:{}/map", port);
        thread_ = std::thread([this] {
            for (pollfd waiting{socket_, POLLIN, 0}; !stops_;) {
                if (poll(&waiting, 1, 5) <= 0) continue;
                ++callers;
                close(accept(socket_, nullptr, nullptr));
            }
        });
    }
    ~Mock() {
        stops_ = true;
        thread_.join();
        close(socket_);
    }

    int port = 0;
    std::string url;
    std::atomic<int> callers = 0;

private:
    int socket_ = socket(AF_INET, SOCK_STREAM, 0);
    std::atomic<bool> stops_ = false;
    std::thread thread_;
};

std::string raster_vrt(const std::string& source) {
    return R"(<VRTDataset rasterXSize="40" rasterYSize="30"><SRS>EPSG:32631</SRS><GeoTransform>550000,100,0,5650000,0,-100</GeoTransform>)"
           R"(<VRTRasterBand dataType="Float32" band="1"><SimpleSource><SourceFilename relativeToVRT="1">)" +
           source + "</SourceFilename><SourceBand>1</SourceBand></SimpleSource></VRTRasterBand></VRTDataset>";
}

std::string vector_vrt(const std::string& source) {
    return R"(<OGRVRTDataSource><OGRVRTLayer name="a"><SrcDataSource relativeToVRT="1">)" + source +
           "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>";
}

std::set<Path> files_in(const Scratch& folder) {
    return {std::filesystem::directory_iterator(folder.path()), std::filesystem::directory_iterator()};
}

const std::string road = feature("LineString", "[[3.7,51],[3.71,51]]");

}  // namespace

TEST_CASE("The mock sees GDAL's requests, which are let through again after reading") {
    const Mock mock;
    read({.population = Folder().people});
    const GdalScope quiet;
    const GdalOption direct("GDAL_HTTP_PROXY", "");
    CPLHTTPDestroyResult(CPLHTTPFetch(mock.url.c_str(), nullptr));
    CHECK(mock.callers > 0);
}

TEST_CASE("A link in a file is not followed") {
    const Mock mock;
    const GdalOption direct("GDAL_HTTP_PROXY", "");
    const Folder folder;
    Path file;
    SECTION("a GeoJSON crs") {
        file = folder.geojson(
            collection({road}, R"("crs":{"type":"link","properties":{"href":")" + mock.url + R"(","type":"proj4"}},)"));
        CHECK_THAT(read(folder.roads(file)).notes, ContainsSubstring("not followed"));
    }
    SECTION("a GeoJSON crs that is named by a URL") {
        file =
            folder.geojson(collection({road}, R"("crs":{"type":"name","properties":{"name":")" + mock.url + R"("}},)"));
    }
    SECTION("a layer of KML") {
        file = write_bytes(folder / "a.kml",
                           "<kml><Document><NetworkLink><Link><href>" + mock.url +
                               "</href></Link></NetworkLink><Placemark><LineString>"
                               "<coordinates>3.7,51 3.71,51</coordinates></LineString></Placemark></Document></kml>");
    }
    CHECK(read(folder.roads(file)).existing.size() == 1);
    CHECK(read_lines_in_metres(file).size() == 1);
    CHECK(mock.callers == 0);
}

TEST_CASE("A file that leads off this computer is refused") {
    const Mock mock;
    const GdalOption direct("GDAL_HTTP_PROXY", "");
    const Folder folder;
    const auto why = ContainsSubstring("only files on this computer");
    write_bytes(folder / "wms.xml",
                R"(<GDAL_WMS><Service name="TMS"><ServerUrl>)" + mock.url + "</ServerUrl></Service></GDAL_WMS>");
    CHECK_THAT(refusal({.height = folder / "wms.xml"}), why);
    CHECK_THAT(refusal({.height = write_bytes(folder / "a.vrt", raster_vrt("wms.xml"))}), why);
    for (const std::string& target : {mock.url, "/vsicurl/" + mock.url, "/vsicurl_streaming/" + mock.url,
                                      "/vsizip//vsicurl/" + mock.url + ".zip/a.tif", "NETCDF:\"" + mock.url + "\":z",
                                      "NETCDF:" + mock.url + ":z"}) {
        CAPTURE(target);
        CHECK_THAT(refusal({.height = target}), why);
        CHECK_THAT(refusal({.height = write_bytes(folder / "a.vrt", raster_vrt(target))}), why);
        CHECK_THAT(refusal({.height = write_bytes(folder / "b.vrt", raster_vrt("a.vrt"))}), why);
        CHECK_THAT(refusal(folder.roads(write_bytes(folder / "c.vrt", vector_vrt(target)))), why);
    }
    CHECK_THAT(refusal(folder.roads(
                   write_bytes(folder / "c.vrt", vector_vrt(fmt::format("PG:host=127.0.0.1 port={}", mock.port))))),
               why);
    CHECK(mock.callers == 0);
}

TEST_CASE("A format that names its data by a URL fetches nothing") {
    const Mock mock;
    const GdalOption direct("GDAL_HTTP_PROXY", "");
    const Scratch scratch;
    const std::string system = GENERATE("/vsicurl/", "/vsicurl_streaming/");
    const Path file = write_bytes(scratch / "a.mrf", R"(<MRF_META><Raster><Size x="40" y="40" c="1"/><DataFile>)" +
                                                         system + mock.url + "</DataFile><IndexFile>" + system +
                                                         mock.url + "</IndexFile></Raster></MRF_META>");
    CHECK(refusal({.height = file}) != "accepted");
    CHECK(mock.callers == 0);
}

TEST_CASE("A VRT of local files is read, and one that names itself is refused") {
    const Scratch scratch;
    write_raster(scratch / "tile.tif", {.bands = {all(7)}});
    CHECK(total(read({.population = write_bytes(scratch / "a.vrt", raster_vrt("tile.tif"))}).population) ==
          Approx(8400));
    CHECK_THAT(refusal({.population = write_bytes(scratch / "b.vrt", raster_vrt("./b.vrt"))}),
               ContainsSubstring("cannot read"));
}

TEST_CASE("Nothing is left beside an input") {
    const Folder folder;
    const Path gml = convert_vectors(folder.geojson(collection({road})), folder / "a.gml", {"-dsco", "XSISCHEMA=OFF"});
    const auto gzipped = [](const Path& file) {
        CPLCopyFile(("/vsigzip/" + file.string() + ".gz").c_str(), file.c_str());
        return Path(file.string() + ".gz");
    };
    const Path heights =
        gzipped(write_raster(folder / "h.asc", {.bands = {all(5)}, .columns = 400, .rows = 300, .format = "AAIGrid"}));
    const Path package = gzipped(convert_vectors(folder / "drawn.geojson", folder / "a.gpkg"));
    const Path vrt = write_bytes(folder / "a.vrt", vector_vrt("a.gml"));
    const std::set<Path> before = files_in(folder);
    CHECK_THAT(refusal(folder.roads(vrt)), ContainsSubstring("pass the GML file itself"));
    for (const Path& file : {gml, package}) CHECK(read(folder.roads(file)).existing.size() == 1);
    CHECK(value_at(read({.height = heights}).height, {0, 0}) == 5);
    CHECK(files_in(folder) == before);
}

}  // namespace citygen::test
