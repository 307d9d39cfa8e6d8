// Ending cleanly on a signal.
#pragma once

namespace lexcore::cli {

/// A fatal signal deletes unfinished files, says why unless it is a closed pipe, and is raised
/// again. One that the parent had ignored stays ignored. A limit on file size becomes a failed
/// write.
void handle_signals();

}  // namespace lexcore::cli
