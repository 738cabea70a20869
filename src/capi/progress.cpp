#include <kith/progress.h>

#include "capi/handles.hpp"

using namespace kith::impl;

kith_error* kith_progress_create(kith_progress** out) {
  return guard([&] {
    kith_progress*& result = required(out, "out");
    result = new kith_progress{std::make_shared<Progress>()};
  });
}

double kith_progress_fraction(const kith_progress* progress) {
  return progress != nullptr ? progress->value->fraction.load() : 0;
}

void kith_progress_cancel(kith_progress* progress) {
  if (progress != nullptr) progress->value->cancelled = true;
}

int32_t kith_progress_is_cancelled(const kith_progress* progress) {
  return progress != nullptr && progress->value->cancelled ? 1 : 0;
}

void kith_progress_free(kith_progress* progress) { delete progress; }
