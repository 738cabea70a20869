// What the fuzzers of the command's readers share.
#pragma once

#include <string>

#include "cli/input/read_table.hpp"
#include "fuzz/choices.hpp"

namespace kith::test {

/// From two bytes. "@@" asks for the defaults.
cli::TableRequest request_from(Choices& choices);

/// The file must be refused with a message, or give a table that keeps the reader's promises.
void read_or_refuse(const std::string& file, const cli::TableRequest& request);

}  // namespace kith::test
