#pragma once

#include <algorithm>
#include <vector>

namespace arosm {

template <typename List>
int sizeOf(const List& list) {
  return static_cast<int>(list.size());
}

// -1 where the item is absent.
template <typename T>
int positionOf(const std::vector<T>& list, const T& item) {
  const auto found = std::find(list.begin(), list.end(), item);
  return found == list.end() ? -1 : static_cast<int>(found - list.begin());
}

template <typename T>
bool contains(const std::vector<T>& list, const T& item) {
  return positionOf(list, item) >= 0;
}

template <typename T>
bool containsAll(const std::vector<T>& list, const std::vector<T>& items) {
  return std::all_of(items.begin(), items.end(), [&](const T& item) { return contains(list, item); });
}

template <typename T>
void addOnce(std::vector<T>& list, const T& item) {
  if (!contains(list, item)) list.push_back(item);
}

template <typename T>
void append(std::vector<T>& list, const std::vector<T>& items) {
  list.insert(list.end(), items.begin(), items.end());
}

}  // namespace arosm
