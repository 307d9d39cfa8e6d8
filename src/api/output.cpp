#include "api/state.hpp"

namespace lexcore {

OutputFile::OutputFile(const std::string& path, const Context& context)
    : Handle(std::make_shared<OutputState>(context, path)) {}

void OutputFile::write(std::string_view text) { state()->output.write(text); }
void OutputFile::commit() { state()->output.commit(); }

void check_input(const std::string& path) { check_readable(path); }

void remove_unfinished_files() noexcept { remove_drafts(); }

}  // namespace lexcore
