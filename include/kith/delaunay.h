#ifndef KITH_DELAUNAY_H
#define KITH_DELAUNAY_H
#endif
