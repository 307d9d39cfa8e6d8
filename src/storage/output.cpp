#include "storage/output.hpp"

#include <vector>

#include "base/parallel.hpp"

namespace lexcore {
namespace {

constexpr u64 kEncoderBytes = 2 * kMiB;
/// A thread's text is part of its overhead in the budget.
constexpr u64 kMostPieceBytes = 512 * kKiB;

}  // namespace

Output::Output(Budget& budget, const std::string& path)
    : destination_(path), threads_(budget.threads()) {
  destination_.remove_earlier_drafts();
  is_plain_ = !path.ends_with(".zst") && !path.ends_with(".gz");
  if (is_plain_) {
    encoder_ = plain_encoder();
    return;
  }
  charge_ = Charge(budget, kEncoderBytes);
  encoder_ = path.ends_with(".zst") ? zstd_encoder(threads_) : gzip_encoder(threads_);
}

void Output::write_rows(u64 count, const RowFormat& format) {
  struct Piece {
    std::string text;
    u64 next_row = 0;
  };
  std::vector<PerWorker<Piece>> pieces(threads_);
  /// Stops early where names are very long.
  const auto fill = [&](Piece& piece, u64 task) {
    const RowFormat own = format;
    piece.text.clear();
    const u64 end = std::min(count, (task + 1) * kRowsPerTask);
    while (piece.next_row < end && piece.text.size() < kMostPieceBytes) {
      own(piece.next_row++, piece.text);
      piece.text += '\n';
    }
  };
  parallel_ordered(
      threads_, ceil_div(count, kRowsPerTask),
      [&](u64 task, unsigned worker) {
        pieces[worker].next_row = task * kRowsPerTask;
        fill(pieces[worker], task);
      },
      [&](u64 task, unsigned worker) {
        for (Piece& piece = pieces[worker]; !piece.text.empty(); fill(piece, task))
          write(piece.text);
      });
}

void Output::flush() {
  encoder_->encode(buffer_, false, destination_.file());
  buffer_.clear();
}

void Output::write(std::string_view text) {
  if (buffer_.size() + text.size() < kBufferBytes) {
    buffer_ += text;
    return;
  }
  flush();
  encoder_->encode(text, false, destination_.file());
}

void Output::commit() {
  encoder_->encode(buffer_, true, destination_.file());
  buffer_.clear();
  destination_.commit();
}

}  // namespace lexcore
