// The input is a request, a byte that picks the version, and then a header line and the data. The
// signature and the header's length are put in here, unless that byte says they follow as they are.
#include "fuzz/tables.hpp"

using namespace kith::test;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  Choices choices(bytes, size);
  const kith::cli::TableRequest request = request_from(choices);
  const char version = choices.among<char>({1, 2, 3, 0});
  const std::string rest(choices.left().begin(), choices.left().end());
  std::string file = "\x93NUMPY";
  if (version != 0) {
    file += {version, 0};
    const size_t length = rest.find('\n') + 1;
    for (size_t i = 0; i < (version == 1 ? 2U : 4U); ++i)
      file += static_cast<char>(length >> 8 * i);
  }
  read_or_refuse(file + rest, request);
  return 0;
}
