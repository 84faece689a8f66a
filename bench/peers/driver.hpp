// What the C++ drivers share. A driver builds a set from the file of keys that it is given, and prints its size and the time
// that took. Then, for each file of queries that a line of standard input names, it prints the time of a lookup in the best
// of five passes.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

inline std::vector<std::string> lines(const std::string &path) {
  std::ifstream file(path);
  std::vector<std::string> all;
  for (std::string line; std::getline(file, line);) all.push_back(line);
  return all;
}

inline double now() { return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count(); }

template <class Has> void serve(size_t bytes, double buildSeconds, Has has) {
  std::printf("{\"bytes\":%zu,\"buildSeconds\":%.3f}\n", bytes, buildSeconds);
  std::fflush(stdout);
  for (std::string path; std::getline(std::cin, path);) {
    const auto queries = lines(path);
    double best = 1e9;
    size_t hits = 0;
    for (int run = 0; run < 5; run++) {
      const double from = now();
      for (const auto &query : queries) hits += has(query);
      best = std::min(best, now() - from);
    }
    std::printf("{\"ns\":%.1f,\"hits\":%zu}\n", best * 1e9 / queries.size(), hits / 5);
    std::fflush(stdout);
  }
}
