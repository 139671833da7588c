#pragma once

#include "arosm/sharing.h"
#include "read.h"

namespace arosm::wasm {

// Stands for a `Ledger` of wasm/sharing/ledger.ts. Results cross as lists of Float64Array, bit for bit.
class ScriptLedger final : public Ledger {
 public:
  explicit ScriptLedger(val source) : source_(std::move(source)) {}

  Turn turnOf(int task, int count, NumberTable& result) override {
    const val turn = source_.call<val>("turnOf", task, count);
    if (!turn.isArray()) return turn.isTrue() ? Turn::kMine : Turn::kOthers;
    Reader(turn, "result").read(result);
    return Turn::kKnown;
  }

  void record(const NumberTable& result) override {
    val lists = val::array();
    for (const Numbers& list : result) {
      lists.call<void>("push", val(emscripten::typed_memory_view(list.size(), list.data())).call<val>("slice"));
    }
    source_.call<void>("record", lists);
  }

  bool fork() override { return source_.call<bool>("fork"); }
  bool join() override { return source_.call<bool>("join"); }

 private:
  val source_;
};

}  // namespace arosm::wasm
