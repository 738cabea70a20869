// What lies behind kith_id_lists, which more than one kind of index returns.
#pragma once

#include <kith/id_lists.h>

#include "search/id_lists.hpp"

struct kith_id_lists {
  kith::impl::IdLists value;
};
