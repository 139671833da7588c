#pragma once

// Several workers can share one call without sharing memory. Its long work comes in stages, each a list of tasks
// whose results follow from the call's arguments alone. Every worker makes the same call: it takes the results that
// are known, works out the tasks that are its own, and stops at the end of a stage that still lacks some.

#include "arosm/common.h"

namespace arosm {

class Ledger {
 public:
  enum class Turn { kKnown, kMine, kOthers };

  virtual ~Ledger() = default;
  // Task 0 opens the next stage. A known task's result is filled in.
  virtual Turn turnOf(int task, int count, NumberTable& result) = 0;
  // Of the task that was last found to be this worker's.
  virtual void record(const NumberTable& result) = 0;

  // Two runs of stages follow, of which the second needs nothing of the first. Whether this worker is to pass over the
  // first, and stop after the second.
  virtual bool fork() = 0;
  // After the first: false while another worker is still at the second.
  virtual bool join() = 0;
};

// Thrown by a call that has to be made again when other workers' results are known.
struct Unfinished {};

// For this thread's later calls. Without a ledger they do all their work.
void shareThrough(Ledger* ledger);

// For this thread's later calls, of which many fit the same model to the same rows. They then take the latest fits'
// maxima as they would another worker's, and give the same results.
void rememberFits(bool remembers);

}  // namespace arosm
