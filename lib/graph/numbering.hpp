// From ids or names to vertices.
#pragma once

#include "graph/graph_data.hpp"
#include "graph/large_vector.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <limits>

namespace limbwise::detail {

// Numbers keys in the order in which they first appear: a hash table with linear probing, at most half full. Its slots
// hold the keys, so a look-up misses the cache once, where std::unordered_map would three times.
template <class Key>
class Numbering {
public:
    Vertex operator()(Key key) {
        if (2 * keys_.size() >= slots_.size()) grow();
        Slot& slot = find(key);
        if (slot.vertex == unused) {
            check_vertex_count(keys_.size() + 1);
            slot = {key, static_cast<Vertex>(keys_.size())};
            keys_.push_back(key);
        }
        return slot.vertex;
    }

    // A hint that the key will be looked up soon.
    void prefetch(Key key) const noexcept {
        if (!slots_.empty()) __builtin_prefetch(&slots_[first_slot(key)]);
    }

    [[nodiscard]] std::span<const Key> keys() const noexcept { return keys_; }

private:
    static constexpr Vertex unused = std::numeric_limits<Vertex>::max();
    struct Slot {
        Key key{};
        Vertex vertex = unused;
    };

    [[nodiscard]] std::size_t first_slot(Key key) const noexcept {
        // std::hash leaves integers unchanged. Mixing the bits keeps ids with a regular stride from clustering.
        constexpr std::uint64_t golden = 0x9e3779b97f4a7c15;
        const std::uint64_t spread = std::hash<Key>{}(key)*golden;
        return ((spread ^ spread >> 32) * golden >> 32) & (slots_.size() - 1);
    }

    Slot& find(Key key) noexcept {
        assert(keys_.size() < slots_.size());  // An unused slot ends the search.
        const std::size_t mask = slots_.size() - 1;
        std::size_t index = first_slot(key);
        while (slots_[index].vertex != unused && slots_[index].key != key) index = (index + 1) & mask;
        return slots_[index];
    }

    void grow() {
        const std::size_t count = std::max<std::size_t>(2 * slots_.size(), 16);
        slots_ = std::vector<Slot>{};
        resize_large(slots_, count);
        for (Vertex vertex = 0; vertex < keys_.size(); ++vertex) find(keys_[vertex]) = {keys_[vertex], vertex};
    }

    std::vector<Slot> slots_;
    std::vector<Key> keys_;
};

// Renumbers the links' ends in increasing order of their keys, where keys[v] is the key of old vertex v. Vertices with
// equal keys are merged. Returns the smallest old number of each new vertex.
template <class Key>
std::vector<Vertex> sort_vertices(std::span<Link> links, std::span<const Key> keys) {
    std::vector<std::pair<Key, Vertex>> sorted;
    sorted.reserve(keys.size());
    for (Vertex old = 0; old < keys.size(); ++old) sorted.emplace_back(keys[old], old);
    std::sort(sorted.begin(), sorted.end());

    std::vector<Vertex> old_numbers;
    std::vector<Vertex> new_numbers(keys.size());
    for (std::size_t i = 0; i < sorted.size(); ++i) {
        if (i == 0 || sorted[i].first != sorted[i - 1].first) old_numbers.push_back(sorted[i].second);
        new_numbers[sorted[i].second] = static_cast<Vertex>(old_numbers.size() - 1);
    }
    for (Link& link : links) {
        assert(link.from < keys.size() && link.to < keys.size());
        link = {new_numbers[link.from], new_numbers[link.to]};
    }
    return old_numbers;
}

// Numbers the edges' ends, and appends them to `links`.
void append_links(std::vector<Link>& links, std::span<const Edge> edges, Numbering<std::uint64_t>& vertex_of);

// Returns the graph with these links, where vertex v has ids[v], renumbered in increasing order of id.
[[nodiscard]] RawGraph in_order_of_ids(std::vector<Link> links, std::span<const std::uint64_t> ids);

}  // namespace limbwise::detail
