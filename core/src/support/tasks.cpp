#include "support/tasks.h"

#include <utility>

#include "support/statistics.h"

namespace arosm {
namespace {

thread_local Ledger* currentLedger = nullptr;

// Holds the ledger, which the tasks then do not see.
class Stage {
 public:
  Stage() = default;
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  ~Stage() { currentLedger = ledger; }

  Ledger* const ledger = std::exchange(currentLedger, nullptr);
};

}  // namespace

void shareThrough(Ledger* ledger) {
  currentLedger = ledger;
}

void shareTasks(int count, const Progress& progress, const std::function<NumberTable(int)>& task,
                const std::function<void(int, NumberTable&)>& take) {
  using Turn = Ledger::Turn;
  const Stage stage;
  bool isWhole = true;
  for (int i = 0; i < count; ++i) {
    NumberTable result;
    const Turn turn = stage.ledger == nullptr ? Turn::kMine : stage.ledger->turnOf(i, count, result);
    if (turn == Turn::kMine) {
      report(progress, i, count);
      result = task(i);
      if (stage.ledger != nullptr) stage.ledger->record(result);
    }
    isWhole = isWhole && turn != Turn::kOthers;
    if (isWhole) take(i, result);
  }
  if (!isWhole) throw Unfinished{};
}

void sideBySide(const std::function<void()>& first, const std::function<void()>& second) {
  if (currentLedger != nullptr && currentLedger->fork()) {
    second();
    throw Unfinished{};
  }
  first();
  if (currentLedger != nullptr && !currentLedger->join()) throw Unfinished{};
  second();
}

NumberTable shareResult(const std::function<NumberTable()>& work) {
  NumberTable result;
  shareTasks(
      1, {}, [&](int /*task*/) { return work(); }, [&](int /*task*/, NumberTable& found) { result.swap(found); });
  return result;
}

}  // namespace arosm
