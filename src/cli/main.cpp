#include <cstdio>

#include <kith/kith.h>

int main() { return std::printf("kith %s\n", kith_version()) > 0 ? 0 : 1; }
