#pragma once

#include "arosm/sharing.h"

namespace arosm {

// One stage of work that workers may share: see arosm/sharing.h. A task may change nothing that is read later, and
// `take` gets the results in order. Stages inside a task are not shared.
void shareTasks(int count, const Progress& progress, const std::function<NumberTable(int)>& task,
                const std::function<void(int, NumberTable&)>& take);

// Two runs of stages, the second of which another worker may go through meanwhile. It may read nothing that the first
// changes, and a call has at most one such pair.
void sideBySide(const std::function<void()>& first, const std::function<void()>& second);

// Work that one worker does for all.
NumberTable shareResult(const std::function<NumberTable()>& work);

}  // namespace arosm
