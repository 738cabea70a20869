#ifndef KITH_INDEX_H
#define KITH_INDEX_H
#endif
