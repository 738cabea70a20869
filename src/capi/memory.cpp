#include <kith/memory.h>

#include "platform/spare_pages.hpp"

size_t kith_trim_memory() { return kith::platform::release_spare_pages(); }
