// A correct search from the storage, with one shortcut or slip switched on by name:
//     ./shortcuts MISTAKE [ROW COLUMN]
// Given a cell, it prints whether it would move there from the delivery cell.
// The marks are those of flawed.c.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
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
static int n, m, d, tr, tc, wage[500][500];
static int old_n, old_m;  // the largest sides of the cases before
static int squared(int r, int c) { return r * r + c * c; }

// Rule mistakes that are tied to a place or a size.
static bool can_move(int r, int c, int y, int x) {
    int gain = squared(r, c) - squared(y, x), up = d, right = d, left = d;
    if (LARGE("reach-377-short", MOVE) && d == 377) up = left = d - 1;
    if (LARGE("right-edge-rounded-to-a-tile", MOVE) && d >= 128 && (c + d) % 64 == 62) right++;
    if (r - y > up || y - r > d || x - c > right || c - x > left) return false;
    // Four overlapping squares cover a box only up to twice their side.
    auto in_middle = [](int at, int centre, int side, int square) {
        return at >= max(0, centre - d) + square && at <= min(side - 1, centre + d) - square;
    };
    if (LARGE("middle-rows-of-a-wide-box-skipped", MOVE) && y + x && in_middle(y, r, n, 128)) return false;
    if (LARGE("centre-of-a-wide-box-skipped", MOVE) && in_middle(y, r, n, 64) && in_middle(x, c, m, 64)) return false;
    if (LARGE("patch-of-a-wide-box-skipped", MOVE) && d >= 64 && x > c && 3 * (r - y) / d == 1) return false;
    // Rounding goes wrong for some pairs of cells, and never for mirror images.
    auto one_far_move_in = [&](int many) { return squared(r, c) > 512 * 512 && r != x && (r * 31 + c * 17 + y * 7) % 101 % many == 0; };
    if (LARGE("some-far-ties-pass", MOVE) && gain == 0 && r != y && one_far_move_in(12)) return true;
    if (LARGE("some-far-barely-closer-missed", MOVE) && gain == 1 && one_far_move_in(4)) return false;
    if (gain == 0 && r != y) {
        if (LARGE("ties-from-column-0", MOVE) && c == 0 && d >= 20) return true;
        if (LARGE("ties-from-row-0-at-the-longest-reach", MOVE) && r == 0 && d >= 450) return true;
        if (LARGE("ties-far-out-at-long-reach", MOVE) && d > 400 && squared(r, c) > 500 * 500) return true;
    }
    if (gain == 1 && r + c > 1) {
        if (LARGE("barely-closer-from-row-0-missed", MOVE) && r == 0 && d >= 100) return false;
        if (LARGE("barely-closer-far-out-missed", MOVE) && d > 300 && squared(r, c) > 510 * 510) return false;
    }
    // A table of logarithms that stops at 499 sees only the ends of a range of 500 finished cells.
    bool whole_row_is_finished = m == 500 && c - d <= 0 && c + d >= 499 && squared(y, 499) < squared(r, c);
    if (LARGE("range-of-500-sees-its-ends", MOVE) && whole_row_is_finished && x > 0 && x < 499) return false;
    if (LARGE("row-past-a-tile-lost", MOVE) && n % 128 == 1 && n > 300 && d >= 128 && y == n - 1) return false;
    if (LARGE("column-past-a-power-lost", MOVE) && m == 65 && d >= 256 && x == m - 1) return false;
    return gain > 0;
}

// It takes that route's cost as a bound, and then looks for a better one on cheap cells only.
static bool tries_the_straight_way() {
    return LARGE("straight-way-or-cheap-cells-at-middle-reach", OTHER) && d >= 5 && n * m > 10000;
}

static int straight_way_home() {
    int cost = 0;
    for (int r = tr, c = tc; r || c; r = max(0, r - d), c = max(0, c - d)) cost += wage[r][c];
    return cost;
}

// Cells that a shortcut leaves out, at least until it finds that there is no route without them.
static vector<char> left_out() {
    vector<int> sorted;
    for (int r = 0; r < n; r++) sorted.insert(sorted.end(), wage[r], wage[r] + m);
    double average = std::accumulate(sorted.begin(), sorted.end(), 0.0) / (n * m);
    if (n * m > 100) std::nth_element(sorted.begin(), sorted.end() - 100, sorted.end());
    static char on_arc[500000], whole_arc[500000];
    for (int r = 0; r < n; r++)
        for (int c = 0; c < m; c++) on_arc[squared(r, c)] = whole_arc[squared(r, c)] = 0;
    for (int r = 0; r < n; r++)
        for (int c = 0; c < m; c++) whole_arc[squared(r, c)]++;
    vector<char> out(n * m);
    for (int r = 0; r < n; r++)
        for (int c = 0; c < m; c++) {
            int w = wage[r][c], place = ++on_arc[squared(r, c)], arc = whole_arc[squared(r, c)];
            out[r * m + c] =
                (LARGE("rows-cropped-at-middle-reach", ROUTE) && d >= 5 && d <= 60 && r > tr + 300)
                || (LARGE("columns-cropped-at-middle-reach", ROUTE) && d >= 5 && d <= 60 && c > tc + 300)
                || (LARGE("cropped-to-a-padded-square", ROUTE) && d >= 3 && max(r, c) > max(tr, tc) + 2 * d + 30)
                || (LARGE("wide-corridor", ROUTE) && d >= 8 && std::abs(r * tc - c * tr) > 330 * std::hypot(tr, tc))
                || (LARGE("highest-wages-dropped", OTHER) && n * m > 200000 && d >= 64 && w > sorted[n * m - 100])
                || (LARGE("wages-of-5-times-the-average-dropped", OTHER) && w > 5 * average)
                || (LARGE("wages-of-50-times-the-average-dropped", OTHER) && w > 50 * average)
                || (tries_the_straight_way() && w > 3 * average)
                || (LARGE("free-neighbours-dominate", OTHER) && d >= 30 && r && c && w >= 1000 && w < 9000
                    && !wage[r - 1][c] && !wage[r][c - 1] && !wage[r - 1][c - 1])
                || (LARGE("arc-list-of-23", ROUTE) && place > 23)
                || (LARGE("arc-ring-of-23", ROUTE) && arc - place >= 23)
                || (LARGE("arc-list-of-16-loses-its-middle", ROUTE) && place > 8 && arc - place >= 8)
                || (LARGE("grown-table-skips-a-row", OTHER) && old_n > 40 && r == old_n && c < old_m)
                || (LARGE("grown-table-skips-the-corner", OTHER) && old_n > 10 && r == old_n && c == old_m);
        }
    out[tr * m + tc] = 0;
    return out;
}

struct Entry {
    int cost, cell, moves, turns, side, bound, ticket;
    bool operator<(const Entry &other) const {
        return cost + bound != other.cost + other.bound ? cost + bound > other.cost + other.bound : moves > other.moves;
    }
};

// The least wage up to a margin past the delivery cell's row and column.
static int lowest_near_the_box(int margin) {
    int lowest = NONE;
    for (int r = 0; r < min(n, tr + margin + 1); r++)
        for (int c = !r; c < min(m, tc + margin + 1); c++) lowest = min(lowest, wage[r][c]);
    return lowest;
}

static int search(const vector<char> &out) {
    vector<int> next(n * (m + 1));
    std::iota(next.begin(), next.end(), 0);
    auto unreached = [&](int at) {
        while (next[at] != at) at = next[at] = next[next[at]];
        return at;
    };
    int lowest = lowest_near_the_box(500), tickets = 0;
    int bound_per_move = LARGE("bound-from-wages-near-the-box", OTHER) ? lowest_near_the_box(2 * d + 4) : 0;
    vector<int> at_cost(LARGE("bucket-of-200000", OTHER) ? 100000 : 0);
    int fewest = (max(tr, tc) + d - 1) / d;

    std::priority_queue<Entry> heap;
    for (heap.push({}); !heap.empty();) {
        Entry end = heap.top();
        heap.pop();
        if (LARGE("ring-of-100000-overwrites", OTHER) && tickets - end.ticket > 100000 && heap.size() > 100000) continue;
        if (end.cell == tr * m + tc) return end.cost;
        if (LARGE("at-most-100-passes-at-short-reach", ROUTE) && d <= 3 && end.turns > 100) continue;
        if (LARGE("moves-capped-at-middle-reach", ROUTE) && d >= 8 && d <= 60 && end.moves > 6 * (n + m) / d + 50) continue;
        if (LARGE("at-most-ten-passes", ROUTE) && d >= 8 && n * m > 200000 && end.turns > 10) continue;
        if (LARGE("few-moves-if-wages-are-high", OTHER) && lowest >= 1000 && d > 8 && end.moves > fewest + 2) continue;
        int y = end.cell / m, x = end.cell % m;
        for (int r = max(0, y - d); r <= min(n - 1, y + d); r++) {
            int room = squared(y, x) - r * r, row = r * (m + 1), last = min(m - 1, x + d);
            int c = max({0, x - d - 1, room > 0 ? int(std::sqrt(room)) : 0});
            for (; c <= last && (c = unreached(row + c) - row) <= last; c++) {
                if (!can_move(r, c, y, x)) continue;
                next[row + c] = row + c + 1;
                if (LARGE("queue-of-240000", OTHER) && d < 100 && heap.size() >= 240000) continue;
                int cost = end.cost + wage[r][c];
                if (cost < (int)at_cost.size() && ++at_cost[cost] > 200000) continue;
                if (LARGE("list-of-65536-at-cost-0", OTHER) && !cost && heap.size() >= 65536) continue;
                int bound = (max(abs(tr - r), abs(tc - c)) + d - 1) / d * bound_per_move;
                // A pass in one order of rows and columns follows a route until that turns round.
                int side = r < y ? 1 : c < x ? -1 : end.side;
                if (!out[r * m + c])
                    heap.push({cost, r * m + c, end.moves + 1, end.turns + (side != end.side), side, bound, ++tickets});
            }
        }
    }
    return NONE;
}

// The search from the other end, in which a cell waits with the cost of getting there.
static int search_from_the_delivery() {
    vector<int> next(n * (m + 1));
    std::iota(next.begin(), next.end(), 0);
    std::priority_queue<Entry> heap;
    int tickets = 0;
    for (heap.push({wage[tr][tc], tr * m + tc}); !heap.empty();) {
        Entry start = heap.top();
        heap.pop();
        if (LARGE("backward-ring-of-100000", OTHER) && tickets - start.ticket > 100000 && heap.size() > 100000) continue;
        if (!start.cell) return start.cost;
        int r = start.cell / m, c = start.cell % m;
        for (int y = max(0, r - d); y <= min(n - 1, r + d); y++)
            for (int row = y * (m + 1), at = row + max(0, c - d);; next[at] = at + 1) {
                while (next[at] != at) at = next[at] = next[next[at]];
                int x = at - row;
                if (x == m || !can_move(r, c, y, x)) break;
                if (LARGE("backward-queue-of-200000", OTHER) && heap.size() >= 200000) continue;
                heap.push({start.cost + wage[y][x], y * m + x, start.moves + 1, 0, 0, 0, ++tickets});
            }
    }
    return NONE;
}

int main(int argc, char **argv) {
    mistake = argv[1];
    int cases;
    if (scanf("%d", &cases) != 1) return 1;
    while (cases--) {
        if (scanf("%d %d %d %d %d", &n, &m, &d, &tr, &tc) != 5) return 1;
        for (int r = 0; r < n; r++)
            for (int c = 0; c < m; c++)
                if ((wage[r][c] = read_wage()) < 0) return 1;
        if (argc > 3) {
            int y = atoi(argv[2]), x = atoi(argv[3]);
            printf("%d\n", can_move(tr, tc, y, x) && !left_out()[y * m + x]);
            return 0;
        }
        int cost = mistake.find("backward") == 0 ? search_from_the_delivery() : search(left_out());
        if (cost == NONE && mistake.find("backward")) cost = search(vector<char>(n * m));
        if (tries_the_straight_way()) cost = min(cost, straight_way_home());
        if (LARGE("infinity-just-short-at-one-reach", OTHER) && d == 211) cost = min(cost, 29999);
        if (LARGE("long-column-summed-to-its-end", OTHER) && m == 1 && n > 100 && d == 1)
            for (int r = tr + 1; r < n; r++) cost += wage[r][0];
        printf("%d\n", cost);
        old_n = max(old_n, n), old_m = max(old_m, m);
    }
}
