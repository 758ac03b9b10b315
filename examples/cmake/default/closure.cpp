// Closes two orientation tensors from C++.
#include <cstdio>
#include <vector>

#include <bingham.h>

int main() {
  // 11 12 13 22 23 33. The second has a negative eigenvalue, so it is refused.
  const std::vector<double> m = {0.6, 0.1, 0, 0.3, 0, 0.1, 1.5, 0, 0, -0.5, 0, 0};
  const std::size_t n = m.size() / 6;
  std::vector<double> q(15 * n);
  const std::size_t refused = bingham_sphere_q_f64(n, m.data(), q.data());
  std::printf("Q1111 = %.4f, refused %zu, path %s\n", q[0], refused, bingham_isa());
}
