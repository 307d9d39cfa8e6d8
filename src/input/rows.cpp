#include "input/rows.hpp"

#include <algorithm>

#include "base/kernels.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "input/encoding.hpp"

namespace lexcore {
namespace {

constexpr u64 kChunkBytes = 256 * kKiB;
/// Before a block in its buffer, for the unfinished row of the last block.
constexpr u64 kRoomForRest = kPage;
constexpr u64 kPadding = 40;
constexpr char kDosEndOfFile = '\x1a';

char* room_for_block(Chunk& chunk) {
  chunk.buffer.resize(kRoomForRest + kChunkBytes + kPadding);
  return chunk.buffer.data() + kRoomForRest;
}

void pass_line_end(const char*& at, const char* end) {
  if (at != end && *at++ == '\r' && at != end && *at == '\n') ++at;
}

/// Also drops the no-break spaces that text picks up from web pages.
std::string_view trim_field(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\xc2\xa0";
  for (text = trim(text); text.starts_with(kNoBreakSpace);) text = trim(text.substr(2));
  while (text.ends_with(kNoBreakSpace)) text = trim(text.substr(0, text.size() - 2));
  return text;
}

}  // namespace

std::string delimiter_name(char delimiter) {
  if (delimiter == ' ') return "space";
  if (delimiter == '\t') return "tab";
  const bool is_printable = delimiter > ' ' && delimiter <= '~';
  return is_printable ? std::string(1, delimiter)
                      : fmt::format("\\x{:02x}", static_cast<u8>(delimiter));
}

const char* RowSplitter::problem(Kind kind) {
  return kind == Kind::unclosed
             ? "a quote is never closed; write a quote inside a quoted name as \"\""
             : "text follows a closing quote; write a quote inside a quoted name as \"\"";
}

size_t RowSplitter::filled() const {
  size_t count = fields_.size();
  while (count > 0 && fields_[count - 1].empty()) --count;
  return count;
}

bool RowSplitter::is_padding(char c) const {
  return dialect_.tidy && (c == ' ' || (c == '\t' && dialect_.delimiter != '\t'));
}

bool RowSplitter::read_quoted(const char*& at, const char* end, std::string_view& field) {
  const char* begin = ++at;
  bool escapes = false;
  while (true) {
    at = std::find(at, end, '"');
    if (at == end) return false;
    if (++at == end || *at != '"') break;
    escapes = true;
    ++at;
  }
  field = {begin, at - 1};
  if (escapes && fields_.size() < kMaxColumns) {
    std::string& plain = unescaped_.emplace_back();
    for (size_t i = 0; i < field.size(); i += field[i] == '"' ? 2 : 1) plain += field[i];
    field = plain;
  }
  return true;
}

std::string_view RowSplitter::read_plain(const char*& at, const char* end) const {
  const char* begin = at;
  const char delimiter = dialect_.delimiter;
  const char twin = delimiter == ' ' ? '\t' : delimiter;
  while (at != end && *at != delimiter && (*at > '\r' || (*at != twin && !is_line_end(*at)))) ++at;
  const std::string_view field(begin, at);
  const bool is_padded = !field.empty() && (static_cast<signed char>(field.front()) <= ' ' ||
                                            static_cast<signed char>(field.back()) <= ' ');
  return is_padded && dialect_.tidy ? trim_field(field) : field;
}

RowSplitter::Kind RowSplitter::split(const char*& at, const char* end) {
  fields_.clear();
  if (!unescaped_.empty()) unescaped_.clear();
  const auto pass_padding = [&] {
    while (at != end && is_padding(*at)) ++at;
  };
  if (dialect_.tidy && at != end) {
    if (std::string_view(at, end).starts_with(kByteOrderMark)) at += kByteOrderMark.size();
    if (at != end && *at == kDosEndOfFile) ++at;
  }
  pass_padding();
  if (dialect_.comments && at != end && (*at == '#' || *at == '%')) {
    const char* begin = std::exchange(at, std::find_if(at, end, is_line_end));
    fields_.emplace_back(begin, at);
    pass_line_end(at, end);
    return Kind::comment;
  }
  while (true) {
    std::string_view field;
    if (at == end || *at != '"') {
      field = read_plain(at, end);
    } else if (!read_quoted(at, end, field)) {
      return Kind::unclosed;
    }
    if (fields_.size() < kMaxColumns) fields_.push_back(field);
    const char* field_end = at;
    pass_padding();
    if (at == end || is_line_end(*at)) break;
    if (*at == dialect_.delimiter) {
      ++at;
      pass_padding();
    } else if (dialect_.delimiter != ' ' || at == field_end) {
      at = std::find_if(at, end, is_line_end);
      pass_line_end(at, end);
      return Kind::misquoted;
    }
  }
  pass_line_end(at, end);
  return filled() == 0 ? Kind::blank : Kind::row;
}

Place Chunk::place_of(const char* at) const {
  return {start.file, start.line + kernels().count_lines(text.data(), at - text.data())};
}

/// The length of the leading rows that are sure to be complete.
u64 Chunker::whole_rows(std::string_view text) {
  if (text.ends_with('\r')) text.remove_suffix(1);  // Its LF may be yet to come.
  text = text.substr(0, text.find_last_of("\r\n") + 1);
  if (text.find('"') == std::string_view::npos) return text.size();
  for (const char* at = text.data(); at != text.end();) {
    const char* row = at;
    if (splitter_.split(at, text.end()) == RowSplitter::Kind::unclosed) return row - text.data();
  }
  return text.size();
}

void Chunker::cut(Chunk& chunk, u64 block_bytes) {
  std::string& buffer = chunk.buffer;
  if (rest_.size() > kRoomForRest) {
    buffer.resize(kRoomForRest + block_bytes + kPadding);
    buffer.insert(0, rest_.size() - kRoomForRest, '\0');
  }
  char* begin = buffer.data() + saturating_sub(kRoomForRest, rest_.size());
  rest_.copy(begin, rest_.size());
  const std::string_view text(begin, rest_.size() + block_bytes);
  ended_ = block_bytes < kChunkBytes;
  if (text.size() >= kMaxLineBytes + 2 && whole_rows(text.substr(0, kMaxLineBytes + 2)) == 0) {
    source_.place().fail(
        "the line is longer than the limit of {} bytes, or a quote is never closed; if the file "
        "is no edge list, say what it is with {}",
        kMaxLineBytes, option("format"));
  }
  u64 whole = ended_ ? text.size() : whole_rows(text);
  rest_ = text.substr(whole);
  chunk.lacked_line_end = whole > 0 && !is_line_end(begin[whole - 1]);
  if (chunk.lacked_line_end) begin[whole++] = '\n';
  begin[whole] = '\0';
  chunk.text = {begin, whole};
  chunk.start = source_.place();
  source_.count_lines(chunk.text);
}

bool Chunker::next(Chunk& chunk) {
  do {
    cut(chunk, source_.read(room_for_block(chunk), kChunkBytes));
  } while (chunk.text.empty() && !ended_);
  return !chunk.text.empty();
}

void Chunker::for_each(unsigned threads, const std::function<void(const Chunk&, unsigned)>& parse) {
  std::vector<PerWorker<Chunk>> chunks(stream_slots(threads));
  const Task work = [&](u64, unsigned worker) { parse(chunks[worker], worker); };
  if (const auto blocks = source_.take_blocks(kChunkBytes)) {
    parallel_ordered(
        threads, (blocks->end - blocks->begin) / kChunkBytes,
        [&](u64 block, unsigned worker) {
          blocks->file->read_at(blocks->begin + block * kChunkBytes, room_for_block(chunks[worker]),
                                kChunkBytes);
        },
        [&](u64, unsigned worker) { cut(chunks[worker], kChunkBytes); }, work);
  }
  parallel_stream(
      threads, [&](u64 slot) { return next(chunks[slot]); },
      [&](u64 slot, unsigned worker) { parse(chunks[slot], worker); });
}

Place RowReader::place() {
  chunk_.start.line += kernels().count_lines(counted_, row_ - counted_);
  counted_ = row_;
  return chunk_.start;
}

bool RowReader::next() {
  while (true) {
    if (rest_.empty()) {
      const bool more = chunker_.next(chunk_);
      rest_ = chunk_.text;
      row_ = counted_ = rest_.data();
      if (!more) return false;
    }
    const char* at = row_ = rest_.data();
    const RowSplitter::Kind kind = splitter_.split(at, rest_.end());
    rest_ = {at, rest_.end()};
    if (kind == RowSplitter::Kind::row) return true;
    if (kind >= RowSplitter::Kind::unclosed) place().fail("{}", RowSplitter::problem(kind));
  }
}

}  // namespace lexcore
