#include <iostream>
#include <lexcore/lexcore.hpp>

int main(int count, char** words) try {
  lexcore::cluster(count > 1 ? words[1] : "-", [](const lexcore::Merge& merge) {
    std::cout << merge.u << ' ' << merge.v << ' ' << merge.size << '\n';
  });
} catch (const lexcore::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
