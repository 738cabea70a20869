/* Kith: exact closest-point and dominance problems in any dimension. Include this header alone.
 *
 * Rules that hold for every function:
 *  - A result depends on the input alone, never on the method, threads or instruction set.
 *  - A function that can fail returns NULL on success, or an error for the caller to free.
 *  - An array is a pointer and its length in elements. The length must be exactly what the call
 *    needs, and the pointer may be NULL only when the length is 0. Points are row-major.
 *  - A call that fails leaves its handles and `*out` as they were. One that refuses its arguments
 *    writes nothing; one that is cancelled or runs out of memory may have written to its arrays.
 *  - Any number of threads may pass the same handle as a const argument at once.
 *  - Each `_free` accepts NULL. An accessor given NULL returns 0 or NULL.
 *  - The API only grows. Each declaration gives the version that brought it.
 */
#ifndef KITH_KITH_H
#define KITH_KITH_H

#include <kith/cluster_predictor.h>
#include <kith/cluster_selection.h>
#include <kith/clustering.h>
#include <kith/delaunay.h>
#include <kith/dominance.h>
#include <kith/dominance_index.h>
#include <kith/edges.h>
#include <kith/error.h>
#include <kith/extremes.h>
#include <kith/foreign.h>
#include <kith/id_lists.h>
#include <kith/images.h>
#include <kith/index.h>
#include <kith/index_f32.h>
#include <kith/index_search.h>
#include <kith/index_storage.h>
#include <kith/index_stream.h>
#include <kith/memory.h>
#include <kith/methods.h>
#include <kith/metric.h>
#include <kith/options.h>
#include <kith/orthants.h>
#include <kith/pareto_archive.h>
#include <kith/partition.h>
#include <kith/points.h>
#include <kith/progress.h>
#include <kith/proximity.h>
#include <kith/regions.h>
#include <kith/row_lists.h>
#include <kith/simplices.h>
#include <kith/spanning.h>
#include <kith/two_sample.h>
#include <kith/version.h>
#include <kith/voronoi.h>
#include <kith/voronoi_3d.h>

#endif
