#ifndef KITH_ID_LISTS_H
#define KITH_ID_LISTS_H
#endif
