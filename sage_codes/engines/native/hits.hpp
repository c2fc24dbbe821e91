// What a search has found: its best hit so far, or one page of the list of all its hits.
#pragma once

#include "kernel.hpp"

namespace sage_codes {

// A list may be too long for memory. So a call passes over the first `skip` hits, and ends once it
// has `room` further ones. A search without room lists nothing, and keeps only its best hit.
class Hits {
    struct Enough {};
    Page page;

public:
    const bool listed;
    Limbs found;

    explicit Hits(Page page) : page(page), listed(page.room) {}

    // Note a hit. Unless the page passes over it, `write` appends its record to `found`.
    template <class Write>
    void take(Write write) {
        if (!listed) found.clear();
        else if (page.skip) return void(page.skip--);
        write();
        if (listed && !--page.room) stop();
    }

    [[noreturn]] void stop() const { throw Enough(); }

    template <class Search>
    Limbs of(Search search) {
        try {
            search();
        } catch (const Enough&) {
        }
        return std::move(found);
    }
};

}  // namespace sage_codes
