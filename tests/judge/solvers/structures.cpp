// Correct solvers on six data structures, with one mistake switched on by name:
//     ./structures STRUCTURE/MISTAKE [ROW COLUMN]
// Given a cell, it prints whether it would move there from the delivery cell.
// The marks are those of flawed.c.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <numeric>
#include <queue>
#include <string>
#include <vector>

#include "read.h"

using std::max;
using std::min;
using std::vector;

static std::string mistake;
#define LARGE(name, blame) [] { static bool on = mistake == name; return on; }()

const int NONE = 1 << 30;
static int n, m, d, tr, tc, end_r = -1, end_c, wage[500][500];
static int squared(int r, int c) { return r * r + c * c; }

struct Box {
    int top, bottom, left, right;
    bool has(int r, int c) const { return top <= r && r <= bottom && left <= c && c <= right; }
    bool has(Box b) const { return has(b.top, b.left) && has(b.bottom, b.right); }
    bool meets(Box b) const {
        return top <= b.bottom && b.top <= bottom && left <= b.right && b.left <= right;
    }
};
static Box box_of(int r, int c) {
    return {max(0, r - d), min(n - 1, r + d), max(0, c - d), min(m - 1, c + d)};
}

// Three structures give the least finished cost in a box.

struct Blocks {
    static const int B = 16;
    vector<int> cell = vector<int>(n * m, NONE), strip = vector<int>(n * 32, NONE),
                tile = vector<int>(32 * 32, NONE);
    void insert(int r, int c, int cost) {
        cell[r * m + c] = cost;
        if (LARGE("blocks/last-full-strip-misses-its-end", MOVE) && m % B == 0 && c == m - 1) return;
        strip[r * 32 + c / B] = min(strip[r * 32 + c / B], cost);
        if (LARGE("blocks/tile-misses-its-last-row", MOVE) && r % B == B - 1) return;
        tile[r / B * 32 + c / B] = min(tile[r / B * 32 + c / B], cost);
    }
    int least(int r, int c) {
        Box box = box_of(r, c);
        if (LARGE("blocks/whole-tiles-lose-last-row", MOVE) && n % 50 == 0 && r < n - 1) box.bottom = min(box.bottom, n - 2);
        if (LARGE("blocks/reach-of-whole-tiles-short", MOVE) && d % 64 == 0) box.top = max(box.top, r - d + 1);
        if (LARGE("blocks/aligned-edge-takes-one-more", MOVE) && d > 40 && (r - d) % B == 1) box.top--;
        int best = NONE;
        for (int y = box.top / B; y <= box.bottom / B; y++)
            for (int x = box.left / B; x <= box.right / B; x++) {
                Box whole{y * B, y * B + B - 1, x * B, x * B + B - 1};
                bool own = whole.has(r, c);
                if (LARGE("blocks/tile-judged-by-its-centre", MOVE) && d > 100 && !own && squared(y * B + 8, x * B + 8) > squared(r, c)) continue;
                if (box.has(whole)) {
                    if (LARGE("blocks/own-tile-skipped", MOVE) && own) continue;
                    best = min(best, tile[y * 32 + x]);
                    continue;
                }
                int first = max(box.left, whole.left), last = min(box.right, whole.right);
                for (int i = max(box.top, whole.top); i <= min(box.bottom, whole.bottom); i++) {
                    if (strip[i * 32 + x] >= best) continue;
                    if (last - first == B - 1) best = strip[i * 32 + x];
                    else for (int j = first; j <= last; j++) best = min(best, cell[i * m + j]);
                }
            }
        return best;
    }
};

struct Segments {  // a 2D segment tree, padded to powers of two
    static int padded(int side) {
        int size = 1;
        while (size < side - (LARGE("segments/one-past-a-power-lost", MOVE) && side > 64)) size *= 2;
        return size;
    }
    int h = padded(n), w = padded(m);
    vector<int> node = vector<int>(4 * h * w, NONE);
    void insert(int r, int c, int cost) {
        if (r >= h || c >= w) return;
        for (int y = r + h; y; y /= 2)
            for (int x = c + w; x && cost < node[y * 2 * w + x]; x /= 2) node[y * 2 * w + x] = cost;
    }
    int least(int r, int c) {
        Box box = box_of(r, c);
        if (LARGE("segments/full-tree-loses-last-column", MOVE) && m == w && m >= 128 && c < m - 1) box.right = min(box.right, m - 2);
        if (LARGE("segments/full-tree-loses-last-row", MOVE) && n == h && n >= 256 && r < n - 1) box.bottom = min(box.bottom, n - 2);
        // A square table, whose side is the longer side of the grid, less one, rounded up.
        int longer = max(n, m);
        if (LARGE("segments/square-of-64-loses-last-column", MOVE) && longer == 65 && c < 64) box.right = min(box.right, 63);
        if (LARGE("segments/square-of-128-loses-last-row", MOVE) && longer == 129 && r < 128) box.bottom = min(box.bottom, 127);
        // A table of logarithms with 500 entries has none for the width of this box.
        if (LARGE("segments/box-of-500-columns-sees-the-first", MOVE) && box.right - box.left == 499) box.right = box.left;
        if (LARGE("segments/reach-255-short", MOVE) && d == 255) box.left = max(box.left, c - 254);
        if (LARGE("segments/reach-128-long", MOVE) && d == 128) box.bottom = min(n - 1, r + 129);
        if (LARGE("segments/reach-65-short-right", MOVE) && d == 65) box.right = min(box.right, c + 64);
        int best = NONE;
        for (int a = box.top + h, b = min(h - 1, box.bottom) + h; a <= b; a = (a + 1) / 2, b = (b - 1) / 2)
            for (int x = box.left + w, z = min(w - 1, box.right) + w; x <= z; x = (x + 1) / 2, z = (z - 1) / 2)
                for (int y : {a, b}) best = min({best, node[y * 2 * w + x], node[y * 2 * w + z]});
        return best;
    }
};

struct Fenwick {  // in both directions; a node that juts out of the box is stepped past
    vector<int> node = vector<int>(4 * (n + 1) * (m + 1), NONE);
    int &at(int y, bool one_row, int x, bool one_col) { return node[(y * (m + 1) + x) * 4 + one_row * 2 + one_col]; }
    void insert(int r, int c, int cost) {
        auto in_row = [&](int y, bool one_row) {
            at(y, one_row, c + 1, true) = min(at(y, one_row, c + 1, true), cost);
            int last = m - (LARGE("fenwick/root-column-not-updated", MOVE) && m >= 32 && !(m & (m - 1)));
            for (int x = c + 1; x <= last; x += x & -x) at(y, one_row, x, false) = min(at(y, one_row, x, false), cost);
        };
        in_row(r + 1, true);
        for (int y = r + 1; y <= n; y += y & -y)
            if (!(LARGE("fenwick/top-level-not-updated", MOVE) && y == 256 && r >= 128)) in_row(y, false);
    }
    int least(int r, int c) {
        Box box = box_of(r, c);
        int best = NONE;
        for (int y = box.bottom + 1; y > box.top;) {
            bool one_row = y - (y & -y) < box.top - (LARGE("fenwick/large-node-juts-out", MOVE) && (y & -y) >= 32);
            for (int x = box.right + 1; x > box.left;) {
                bool one_col = x - (x & -x) < box.left;
                best = min(best, at(y, one_row, x, one_col));
                x -= one_col ? 1 : x & -x;
            }
            y -= one_row ? 1 : y & -y;
        }
        return best;
    }
};

template <class Structure> int by_distance() {
    vector<std::pair<int, int>> order;
    for (int r = 0; r < n; r++)
        for (int c = 0; c < m; c++)
            if (squared(r, c) <= squared(tr, tc)) order.push_back({squared(r, c), r * m + c});
    std::sort(order.begin(), order.end());
    Structure finished;
    vector<int> cost(n * m), moves(n * m);
    for (size_t i = 0, j; i < order.size(); i = j) {
        for (j = i; j < order.size() && order[j].first == order[i].first; j++) {
            if (LARGE("segments/buckets-of-at-most-eight", MOVE) && j == i + 8) break;
            int cell = order[j].second, r = cell / m, c = cell % m;
            int best = cell ? finished.least(r, c) : 0;
            if (r == tr && c == tc) return end_r < 0 ? best / 8 + wage[r][c] : !best;
            // The low three bits count moves, up to 7.
            cost[cell] = min(NONE, best + 8 * wage[r][c] + (cell && best % 8 < 7));
            if (LARGE("segments/five-moves-at-long-reach", OTHER) && d >= 250 && cost[cell] % 8 >= 5) cost[cell] = NONE;
            if (end_r >= 0) cost[cell] = r != end_r || c != end_c;
        }
        for (size_t k = i; k < j; k++)
            finished.insert(order[k].second / m, order[k].second % m, cost[order[k].second]);
    }
    abort();
}

// Three structures remove and report the unreached cells that can move to a given cell.

using Found = const std::function<void(int, int)> &;

struct Rows {  // union-find along each row
    vector<int> next = vector<int>(n * (m + 1));
    Rows() { std::iota(next.begin(), next.end(), 0); }
    int find(int at) {
        while (next[at] != at) at = next[at] = next[next[at]];
        return at;
    }
    void take(int r, int c, Found found) {
        Box box = box_of(r, c);
        for (int y = box.top; y <= box.bottom; y++) {
            int room = squared(r, c) - y * y, first = room < 0 ? 0 : int(std::sqrt(room)) + 1;
            if (LARGE("rows/root-rounded-up-far-out", MOVE) && room > 160000) first = int(std::sqrt(room + 1)) + 1;
            if (LARGE("rows/ties-far-apart", MOVE) && abs(y - r) > 100 && room > 0) first = std::ceil(std::sqrt(room));
            if (LARGE("rows/ties-next-row-at-long-reach", MOVE) && d > 128 && y == r + 1 && room > 0) first = std::ceil(std::sqrt(room));
            if (LARGE("rows/at-most-150-rows-up", MOVE) && y < r - 150) continue;
            if (LARGE("rows/own-row-skipped-at-long-reach", MOVE) && d > 200 && y == r && c) continue;
            if (LARGE("rows/sentinel-one-early", MOVE) && m == 256 && c < 255) box.right = min(box.right, 254);
            int row = y * (m + 1);
            for (int x = max(box.left, first); x <= box.right && (x = find(row + x) - row) <= box.right;)
                next[row + x] = row + x + 1, found(y, x);
        }
    }
};

template <bool QUAD> struct Tree {  // a quadtree, or a k-d tree that halves the longer side
    vector<char> empty = vector<char>(1 << 20);
    void take(int r, int c, Found found) { take(1, {0, n - 1, 0, m - 1}, r, c, found); }
    bool take(int id, Box node, int r, int c, Found found) {
        int here = squared(r, c), farthest = squared(node.bottom, node.right);
        int rows = node.bottom - node.top + 1, cols = node.right - node.left + 1;
        Box box = box_of(r, c);
        if (empty[id] || !box.meets(node)) return empty[id];
        if (rows * cols == 1) {
            if (LARGE("kd/ties-beyond-512", MOVE) && farthest == here && here > 512 * 512 && node.top > r) farthest++;
            if (LARGE("kd/epsilon-at-long-reach", MOVE) && d > 64 && std::sqrt(farthest) < std::sqrt(here) + 0.002) return false;
            if (LARGE("kd/farther-by-one-at-long-reach", MOVE) && d > 127 && farthest == here - 1 && here > 1) farthest += 2;
            if (LARGE("quad/neighbours-skipped-at-long-reach", MOVE) && d >= 250 && here && node.top == r + 1 && node.left == c + 1) return false;
            if (LARGE("quad/short-sideways-far-out", MOVE) && d > 32 && here > 400 * 400 && node.top < r && r - node.top < 3) return false;
            if (farthest <= here) return false;
            return found(node.top, node.left), empty[id] = true;
        }
        if (farthest < here - 1) return false;
        if (LARGE("quad/pruned-by-its-centre", MOVE) && rows * cols >= 4096 && box.has(node) && squared(node.top + rows / 2, node.left + cols / 2) < here) return false;
        if (LARGE("kd/touching-node-pruned", MOVE) && rows >= 100 && node.top == box.bottom) return false;
        int y = node.top + (rows - 1) / 2, x = node.left + (cols - 1) / 2;
        if (!QUAD) (rows >= cols ? x : y) = rows >= cols ? node.right : node.bottom;
        Box parts[] = {{node.top, y, node.left, x}, {node.top, y, x + 1, node.right},
                       {y + 1, node.bottom, node.left, x}, {y + 1, node.bottom, x + 1, node.right}};
        int child = id * (QUAD ? 4 : 2);
        bool all = true;
        for (Box part : parts)
            if (part.top <= part.bottom && part.left <= part.right) all &= take(child++, part, r, c, found);
        return empty[id] = all;
    }
};

template <class Structure> int by_cost() {
    Structure unreached;
    int result = 0;
    if (end_r >= 0) {
        unreached.take(end_r, end_c, [&](int y, int x) { result |= y == tr && x == tc; });
        return result;
    }
    std::priority_queue<std::pair<int, int>> heap;  // costs are negated
    for (heap.push({0, 0}); !heap.empty();) {
        auto [cost, cell] = heap.top();
        heap.pop();
        if (cell == tr * m + tc) return -cost;
        unreached.take(cell / m, cell % m, [&, cost = cost](int y, int x) { heap.push({cost - wage[y][x], y * m + x}); });
    }
    return NONE;
}

int main(int argc, char **argv) {
    mistake = argv[1];
    if (argc > 3) end_r = atoi(argv[2]), end_c = atoi(argv[3]);
    std::string name = mistake.substr(0, mistake.find('/'));
    auto solve = name == "blocks" ? by_distance<Blocks> : name == "segments" ? by_distance<Segments>
               : name == "fenwick" ? by_distance<Fenwick> : name == "rows" ? by_cost<Rows>
               : name == "quad" ? by_cost<Tree<true>> : by_cost<Tree<false>>;
    int cases;
    if (scanf("%d", &cases) != 1) return 1;
    while (cases--) {
        if (scanf("%d %d %d %d %d", &n, &m, &d, &tr, &tc) != 5) return 1;
        for (int r = 0; r < n; r++)
            for (int c = 0; c < m; c++)
                if ((wage[r][c] = read_wage()) < 0) return 1;
        printf("%d\n", solve());
    }
}
