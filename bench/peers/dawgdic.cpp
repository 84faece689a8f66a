// dawgdic KEYS: a shared graph in a double array. Every key has the same value, so it is a set, and has no ranks.
#include "driver.hpp"
#include <dawgdic/dawg-builder.h>
#include <dawgdic/dictionary-builder.h>

static bool build(const char *path, dawgdic::Dictionary *dictionary) {
  auto keys = lines(path);
  std::sort(keys.begin(), keys.end());
  dawgdic::DawgBuilder builder;
  for (const auto &key : keys)
    if (!builder.Insert(key.c_str())) return false;
  dawgdic::Dawg dawg;
  return builder.Finish(&dawg) && dawgdic::DictionaryBuilder::Build(dawg, dictionary);
}

int main(int, char **argv) {
  const double start = now();
  dawgdic::Dictionary dictionary;
  if (!build(argv[1], &dictionary)) return 1;
  serve(dictionary.file_size(), now() - start,
        [&](const std::string &query) { return dictionary.Contains(query.data(), query.size()); });
}
