#ifndef KITH_FOREIGN_H
#define KITH_FOREIGN_H
#endif
