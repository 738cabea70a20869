#ifndef KITH_VORONOI_3D_H
#define KITH_VORONOI_3D_H
#endif
