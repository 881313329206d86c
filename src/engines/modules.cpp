#include "engines/modules.hpp"

#include <fmt/core.h>

namespace citygen {
namespace {

std::string road_text(const Road& road) {
    static constexpr std::array kinds{"highway", "arterial", "lane", "street"};
    const long turn = std::lround(degrees(road.turn()));
    return fmt::format("{} {:+}° {:.0f} m", kinds.at(static_cast<std::size_t>(road.kind)), turn, length(road.span()));
}

std::string module_text(const Module& module, const ModuleString& string) {
    static constexpr std::array states{"UNASSIGNED", "SUCCEED", "FAILED"};
    switch (module.symbol) {
        case Symbol::rule: return fmt::format("R({})", module.delay);
        case Symbol::query:
            return fmt::format("?I({}, {})", road_text(string.attributes[module.attributes].road),
                               states.at(static_cast<std::size_t>(module.state)));
        case Symbol::branch:
            if (module.delay < 0) return fmt::format("B({})", module.delay);
            return fmt::format("B({}, {})", module.delay, road_text(string.attributes[module.attributes].road));
        case Symbol::turn: return fmt::format("+({:.1f})", degrees(module.value));
        case Symbol::forward: return fmt::format("F({:.1f})", module.value);
        case Symbol::push: return "[";
        case Symbol::pop: return "]";
        case Symbol::place: return fmt::format("@({:.0f}, {:.0f})", place(module.at).x, place(module.at).y);
    }
    return {};
}

}  // namespace

std::string to_text(const ModuleString& string) {
    std::string text;
    for (const Module& module : string.modules) text += (text.empty() ? "" : " ") + module_text(module, string);
    return text;
}

}  // namespace citygen
