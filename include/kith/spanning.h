#ifndef KITH_SPANNING_H
#define KITH_SPANNING_H
#endif
