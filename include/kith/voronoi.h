#ifndef KITH_VORONOI_H
#define KITH_VORONOI_H
#endif
