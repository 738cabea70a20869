// The input is a request, a byte that picks the first line's ending, and then the other lines.
#include "fuzz/tables.hpp"

using namespace kith::test;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  Choices choices(bytes, size);
  const kith::cli::TableRequest request = request_from(choices);
  std::string file = choices.among({"ply\n", "ply\r\n"});
  file.append(choices.left().begin(), choices.left().end());
  read_or_refuse(file, request);
  return 0;
}
