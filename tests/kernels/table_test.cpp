// The other tests call whatever the table holds, and pass over a kernel that is null. These make sure that it holds the
// kernels which they are meant to reach.
#include "support/support.hpp"

#include "kernels/kernels.hpp"

#include <cstring>

namespace limbwise::test {

using namespace detail;

namespace {

bool descends_from(std::string_view ancestor) {
    bool found = false;
    for_each_in_lineage(active_kernel_set(), [&](const KernelSet& set) { found = found || set.name == ancestor; });
    return found;
}

}  // namespace

TEST_CASE("the set has each of its optional kernels") {
    const auto has = [](Lane lane) { return kernels().matrix[lane].multiply_tile != nullptr; };
    CHECK((has(Lane::int8) && has(Lane::int16) && has(Lane::float64) && has(Lane::int64)));
    CHECK(has(Lane::split_int16) == descends_from("avx2"));
    CHECK(has(Lane::int32) == descends_from("avx2"));
    CHECK(has(Lane::int52) == descends_from("avx512"));
    CHECK((kernels().residues.multiply_paired != nullptr) == descends_from("avx512"));

    const std::size_t longest_divisor = descends_from("avx2") ? DivisionKernels::longest_divisor : 6;
    for (std::size_t n = 2; n <= longest_divisor; ++n) CHECK((kernels().division.unrolled[n - 2] != nullptr));
}

TEST_CASE("the table in use holds the kernels of each of the set's own groups") {
    const auto same = [](const Kernels& a, const Kernels& b) {
        return a.limbs.add == b.limbs.add && a.limbs.multiply == b.limbs.multiply &&
               a.division.whole == b.division.whole && a.transform.forward_leaf == b.transform.forward_leaf &&
               a.matrix.direct_int32 == b.matrix.direct_int32 &&
               a.residues.multiply_modular == b.residues.multiply_modular &&
               a.bits.count_common == b.bits.count_common &&
               a.modular.montgomery_reduce == b.modular.montgomery_reduce &&
               a.modular.digit_product == b.modular.digit_product;
    };
    const KernelSet& set = active_kernel_set();
    Kernels table = set.parent.empty() ? Kernels{} : make_kernels(*kernel_set_named(set.parent), cpu_features());
    for (const KernelGroup* const group : set.contents->groups) {
        if (!cpu_features().includes(group->needs)) continue;
        CAPTURE(group->name);
        const Kernels before = table;
        group->install(table);
        CHECK_FALSE(same(table, before));
    }
    CHECK(same(table, kernels()));
}

TEST_CASE("a CPU that lacks a feature gets the inherited kernels for just the groups that need it") {
    const Kernels portable = make_kernels(*kernel_set_named("portable"), cpu_features());
    const Kernels without_adx = make_kernels(active_kernel_set(), cpu_features().without(Features{"adx"}));
    CHECK((without_adx.limbs.multiply == portable.limbs.multiply));
    CHECK((without_adx.modular.montgomery_reduce == portable.modular.montgomery_reduce));
    CHECK((without_adx.transform.forward_leaf == kernels().transform.forward_leaf));
    CHECK((without_adx.matrix.direct_int32 == kernels().matrix.direct_int32));

    const Kernels bare = make_kernels(active_kernel_set(), Features{});
    CHECK((bare.transform.forward_leaf == portable.transform.forward_leaf));
    CHECK((bare.bits.count_common == portable.bits.count_common));
}

TEST_CASE("a set is chosen by features, and a wish counts only if the CPU supports it") {
    constexpr Features broadwell{"avx2 fma bmi bmi2 adx"};
    const Features ice_lake = broadwell.with(kernel_set_named("avx512")->needs);
    CHECK(choose_kernel_set({}).name == "portable");
    CHECK(choose_kernel_set(broadwell).name == "avx2");
    CHECK(choose_kernel_set(ice_lake).name == "avx512");
    CHECK(choose_kernel_set(ice_lake.without(Features{"fma"})).name == "portable");
    CHECK(choose_kernel_set(ice_lake, "avx2").name == "avx2");
    CHECK(choose_kernel_set(broadwell, "avx512").name == "avx2");
    CHECK(choose_kernel_set(broadwell, "PORTABLE").name == "avx2");
}

TEST_CASE("a set inherits the tuning values that it does not name") {
    static constexpr SetContents contents{{}, [](Tuning& table) noexcept { table.product.ntt = 777; }};
    const KernelSet child{"child", "avx2", Features{}, &contents};
    Tuning expected = default_tuning(*kernel_set_named("avx2"));
    REQUIRE(expected.product.karatsuba != portable_tuning().product.karatsuba);
    expected.product.ntt = 777;
    const Tuning found = default_tuning(child);
    CHECK(std::memcmp(&found, &expected, sizeof found) == 0);
}

}  // namespace limbwise::test
