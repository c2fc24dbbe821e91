// One task's share of a search tree.
#pragma once

#include "common.hpp"

namespace sage_codes {

// The task takes every moduli[d]-th node that it meets at the depth d, from the residues[d]-th on.
// So the tasks of all residues meet each node once, and none needs to know the size of a subtree.
class Share {
    Limbs moduli, skips;

public:
    Share(const Limbs& moduli, const Limbs& residues) : moduli(moduli), skips(residues) {
        require(moduli.size() == residues.size(), "the arrays differ in length");
        for (size_t d = 0; d < moduli.size(); d++)
            require(residues[d] < moduli[d], "a residue is out of range");
    }

    bool takes(size_t depth) {
        if (depth >= moduli.size()) return true;
        if (skips[depth]--) return false;
        skips[depth] = moduli[depth] - 1;
        return true;
    }
};

}  // namespace sage_codes
