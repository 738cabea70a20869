#include "storage/decoder.hpp"

#include <algorithm>
#include <cstring>

#include "storage/header.hpp"
#include "storage/shape.hpp"

namespace kith::impl::storage {
namespace {

constexpr const char* name = "the stream";
constexpr double share_of_reading = 0.8;

}  // namespace

void Decoder::take(std::span<const uint8_t> bytes) {
  job_.check_cancelled();
  if (bytes.empty()) return;
  if (received_ < sizeof(Header)) return take_header(bytes);
  while (!bytes.empty() && received_ < sizeof(Header) + header_.body_bytes()) {
    bytes = bytes.subspan(take_body(bytes));
  }
  if (!bytes.empty()) take_checksums(bytes);
}

void Decoder::take_header(std::span<const uint8_t> bytes) {
  std::memcpy(reinterpret_cast<uint8_t*>(&header_) + received_, bytes.data(), bytes.size());
  received_ += bytes.size();
  if (received_ < sizeof(Header)) return;
  require_header(header_, received_, name);
  job_.budget()->require_room(header_.body_bytes(), "loading the index");
  block_ = job_.array<double>(std::min(block_bytes, header_.body_bytes()) / 8, "loading the index");
  checksums_ = job_.array<uint64_t>(header_.blocks(), "loading the index");
  start_ = job_.array<double>(header_.ids_word(), "loading the index");
}

size_t Decoder::take_body(std::span<const uint8_t> bytes) {
  job_.check_cancelled();
  const size_t number = (received_ - sizeof(Header)) / block_bytes;
  const size_t filled = (received_ - sizeof(Header)) % block_bytes;
  const std::span block(reinterpret_cast<uint8_t*>(block_.data()),
                        std::min(block_bytes, header_.body_bytes() - number * block_bytes));
  const size_t taken = std::min(bytes.size(), block.size() - filled);
  std::memcpy(&block[filled], bytes.data(), taken);
  received_ += taken;
  if (filled + taken == block.size()) {
    checksums_[number] = header_.block_checksum(number, block);
    blaming_data(name, "altered or malformed", [&] { store({block_.data(), block.size() / 8}); });
    job_.advance(share_of_reading / static_cast<double>(checksums_.size()));
  }
  return taken;
}

void Decoder::take_checksums(std::span<const uint8_t> bytes) {
  const auto* expected = reinterpret_cast<const uint8_t*>(checksums_.data()) +
                         (received_ - sizeof(Header) - header_.body_bytes());
  if (std::memcmp(expected, bytes.data(), bytes.size()) != 0) {
    refuse(name, "altered: the data does not match its checksum");
  }
  received_ += bytes.size();
}

void Decoder::store(std::span<const double> words) {
  const size_t ids_word = header_.ids_word();
  const size_t coords_word = header_.coords_word();
  for (const double word : words) {
    const size_t at = stored_words_++;
    if (at >= coords_word) {
      point_[axis_++] = word;
      if (axis_ == header_.dim) store_point();
    } else if (at >= ids_word) {
      store_id(word);
    } else {
      start_[at] = word;
      if (stored_words_ == ids_word) make_room();
    }
  }
}

void Decoder::make_room() {
  const RecordFormat& format =
      format_.emplace(RecordFormat::of_point_index(metric_of(header_, start_.data()), header_.dim));
  plan_ = read_shape(job_, header_, start_.data());
  release(start_);
  tree_.emplace(index::PackedTree::room_for(job_, format, plan_));
  point_ = job_.array<double>(format.dim + format.width, "loading the index");
}

// NOLINTBEGIN(bugprone-unchecked-optional-access): make_room runs before the first id arrives
void Decoder::store_id(double word) {
  require(id_of(word) >= 0, "ids: row ", slot_, " is ", id_of(word),
          ", but an id must be 0 or more");
  *next_place(format_->id_column) = word;
}

void Decoder::store_point() {
  const RecordFormat& format = *format_;
  format.metric.require_point({point_.data(), format.dim}, "coordinates", slot_);
  double* columns = point_.data() + format.dim;
  format.write_columns(point_.data(), columns);
  const size_t step = plan_.count_in(leaf_);
  double* place = next_place(0);
  for (size_t column = 0; column < format.id_column; ++column) {
    place[column * step] = columns[column];
  }
  axis_ = 0;
}

// Where the current slot has a column. Moves on to the next slot, or after the last to the first.
double* Decoder::next_place(size_t column) noexcept {
  const size_t first = plan_.borders[leaf_];
  double* place = tree_->leaves + first * format_->leaf_width + column * plan_.count_in(leaf_) +
                  (slot_ - first);
  if (++slot_ == plan_.borders[leaf_ + 1]) ++leaf_;
  if (slot_ == header_.count) slot_ = leaf_ = 0;
  return place;
}
// NOLINTEND(bugprone-unchecked-optional-access)

std::unique_ptr<index::Index> Decoder::finish() {
  job_.check_cancelled();
  if (received_ < sizeof(Header)) require_header(header_, received_, name);
  if (wanted() != 0) {
    refuse(name, "truncated: it has ", received_, " bytes, but should have ",
           header_.total_bytes());
  }
  const Stage stage(job_, 1 - share_of_reading);
  return blaming_data(name, "malformed", [&] {
    return std::make_unique<index::Index>(
        format_->metric, header_.dim, [&](const RecordFormat& format) {
          return index::PackedTree(job_, format, std::move(*tree_), plan_);
        });
  });
}

}  // namespace kith::impl::storage
