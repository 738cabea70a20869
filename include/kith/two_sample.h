/* Tests of whether two samples come from one distribution, in any dimension.
 *
 *   double statistic, p_value;
 *   kith_error* error =
 *       kith_kolmogorov_smirnov(first, second, NULL, 0, 999, 1, NULL, &statistic, &p_value);
 *
 * The samples have n and m rows of the same dimension: at least one each, and at most 2^31 - 1
 * together. F(z) and G(z) are the shares of each sample's rows that z dominates under
 * KITH_DOMINANCE_WEAK with `senses` (see <kith/dominance.h>). With no senses they are the usual
 * empirical distribution functions. Both statistics compare them at the n + m pooled rows.
 *
 * The p-value is (1 + k) / (1 + permutations), where k of `permutations` random splits of the
 * pooled rows into n and m have a statistic at least as large, compared exactly. The same `seed`
 * gives the same p-value everywhere, in whatever order each sample's rows are given. With 0
 * permutations the p-value is NaN; the most is 2^31 - 1.
 *
 * The calls serve the methods AUTO, BRUTE_FORCE and CUT_PLANES.
 */
#ifndef KITH_TWO_SAMPLE_H
#define KITH_TWO_SAMPLE_H

#include <kith/options.h>
#include <kith/points.h>

KITH_BEGIN_DECLS

/** The Kolmogorov-Smirnov statistic: the largest |F(z) - G(z)| at a pooled row. @since 0.1 */
KITH_API kith_error* kith_kolmogorov_smirnov(const kith_points* first, const kith_points* second,
                                             const int32_t* senses, size_t senses_length,
                                             size_t permutations, int64_t seed,
                                             const kith_options* options, double* statistic,
                                             double* p_value);

/**
 * The Cramer-von Mises statistic: nm / (n + m)^2 times the sum of (F(z) - G(z))^2 over the pooled
 * rows. In one dimension it is Anderson's formula on ranks, which is the same number unless rows
 * tie; tied rows share their mean rank, as in SciPy.
 * @since 0.1
 */
KITH_API kith_error* kith_cramer_von_mises(const kith_points* first, const kith_points* second,
                                           const int32_t* senses, size_t senses_length,
                                           size_t permutations, int64_t seed,
                                           const kith_options* options, double* statistic,
                                           double* p_value);

KITH_END_DECLS

#endif
