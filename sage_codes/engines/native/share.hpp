// One task's share of a search tree.
#pragma once

#include "common.hpp"

namespace sage_codes {

// The task takes every moduli[d]-th node that it meets at the depth d, from the residues[d]-th on.
// So the tasks of all residues meet each node once, and none needs to know the size of a subtree.
class Share {
    Limbs moduli, residues, skips;

public:
    Share(const Limbs& moduli, const Limbs& residues)
        : moduli(moduli), residues(residues), skips(residues) {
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

    // Pass over the next so many nodes at this depth, if none of them is taken.
    bool passes(size_t depth, u64 count) {
        if (depth >= moduli.size() || skips[depth] < count) return false;
        skips[depth] -= count;
        return true;
    }

    // Whether this is the first of the shares that take a node at this depth.
    bool is_first_below(size_t depth) const {
        while (++depth < residues.size())
            if (residues[depth]) return false;
        return true;
    }

    // For a leaf at this depth, which counts as a chain of nodes down to the last cut.
    bool takes_below(size_t depth) {
        while (++depth < moduli.size())
            if (!takes(depth)) return false;
        return true;
    }
};

}  // namespace sage_codes
