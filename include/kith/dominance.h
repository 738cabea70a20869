#ifndef KITH_DOMINANCE_H
#define KITH_DOMINANCE_H
#endif
