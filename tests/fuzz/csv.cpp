// The input is a request, a byte that picks the encoding, and then the text.
#include "fuzz/tables.hpp"

using namespace kith::test;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  Choices choices(bytes, size);
  kith::cli::TableRequest request = request_from(choices);
  request.format.encoding =
      choices.among({"", "", "", "", "utf-8", "utf-16le", "utf-16be", "windows-1252"});
  read_or_refuse({choices.left().begin(), choices.left().end()}, request);
  return 0;
}
