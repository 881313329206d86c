#pragma once

#include <cpl_minixml.h>

#include <vector>

namespace citygen {

// Calls `visit(node)` for each element and attribute of a tree that GDAL has parsed. The tree may be null.
template <class Visit>
void for_each_xml_node(const CPLXMLNode* root, const Visit& visit) {
    for (std::vector<const CPLXMLNode*> pending{root}; !pending.empty();) {
        const CPLXMLNode* node = pending.back();
        pending.pop_back();
        if (!node) continue;
        if (node->eType == CXT_Element || node->eType == CXT_Attribute) visit(*node);
        pending.push_back(node->psNext);
        pending.push_back(node->psChild);
    }
}

}  // namespace citygen
