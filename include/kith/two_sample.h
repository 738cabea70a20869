#ifndef KITH_TWO_SAMPLE_H
#define KITH_TWO_SAMPLE_H
#endif
