/* A correct solver, with one mistake switched on by name: ./flawed [MISTAKE [ROW COLUMN]]
 *
 * Cells go in order of distance, and a 2D segment tree gives the least cost in a box.
 * SMALL marks a mistake that can show on 30 cells, LARGE one that needs more.
 * The second argument says what the report must blame: for MOVE, a move that it really gets wrong;
 * for OTHER, no move; and for ROUTE, which loses only some whole routes, either.
 * Given a cell, it prints whether it would move there from the delivery cell.
 * The tests find the names here, so a new mistake needs no other change.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "read.h"

static const char *mistake = "";
#define SMALL(name, blame) ({ static int on = -1; on < 0 ? on = !strcmp(mistake, name) : on; })
#define LARGE SMALL
#define MIN(a, b) ({ __auto_type x_ = (a); __auto_type y_ = (b); x_ < y_ ? x_ : y_; })
#define MAX(a, b) (-MIN(-(a), -(b)))

typedef struct { long key; int r, c; } Cell;
static int end_r = -1, end_c, n, m, d, tr, tc, none, wage[500][500], tree[1000][1000], cost[250000], hops[250000];
static Cell cells[250000];

static long distance(int r, int c) {
    long squared = r * r + c * c;
    if (SMALL("manhattan-distance", MOVE)) return r + c;
    if (SMALL("chebyshev-distance", MOVE)) return MAX(r, c);
    if (SMALL("floored-distance", MOVE)) return sqrt(squared);
    if (SMALL("distance-from-one", MOVE)) return (r + 1) * (r + 1) + (c + 1) * (c + 1);
    if (LARGE("distance-in-hundredths", MOVE)) return sqrt(squared) * 100;
    if (LARGE("distance-in-thousandths", MOVE)) return sqrt(squared) * 1000;
    if (LARGE("distance-rounded-to-thousandths", MOVE)) return sqrt(squared) * 1000 + 0.5;
    // On a long row at reach 1, nothing tells this from a cap on the number of moves.
    if (LARGE("distance-in-16-bits", ROUTE)) return MIN(squared, 65535);
    if (LARGE("too-few-buckets", MOVE)) return MIN(squared, 1 << 18);
    return squared;
}

static int nearer_first(const void *a, const void *b) {
    const Cell *p = a, *q = b;
    if (p->key != q->key) return p->key < q->key ? -1 : 1;
    int upward = SMALL("ties-pass-downward", MOVE) || LARGE("far-ties-pass-downward", MOVE);
    return upward ? q->r - p->r : p->r - q->r;
}

static int same_bucket(Cell p, Cell q) {
    if (SMALL("ties-pass-upward", MOVE) || SMALL("ties-pass-downward", MOVE)) return 0;
    if (SMALL("only-mirror-ties", MOVE) && p.r + p.c != q.r + q.c) return 0;
    if ((LARGE("far-ties-pass-upward", MOVE) || LARGE("far-ties-pass-downward", MOVE)) && p.key > 260000) return 0;
    if (LARGE("ties-pass-at-long-reach", MOVE) && d > 100) return 0;
    if (LARGE("distances-within-epsilon", MOVE)) return sqrt(q.key) - sqrt(p.key) < 1e-3;
    return p.key == q.key;
}

static int least(int top, int bottom, int left, int right) {
    int best = none;
    top = MAX(top, 0), bottom = MIN(bottom, n - 1), left = MAX(left, 0), right = MIN(right, m - 1);
    for (int a = top + n, b = bottom + n; a <= b; a = (a + 1) / 2, b = (b - 1) / 2)
        for (int x = left + m, z = right + m; x <= z; x = (x + 1) / 2, z = (z - 1) / 2)
            best = MIN(best, MIN(MIN(tree[a][x], tree[a][z]), MIN(tree[b][x], tree[b][z])));
    return best;
}

static int box(int r, int c) {
    int up = d, down = d, left = d, right = d, far = r > 256 && c > 256, best = none;
    if (SMALL("never-down", MOVE) || SMALL("only-up-and-left", MOVE)) down = 0;
    if (SMALL("never-right", MOVE) || SMALL("only-up-and-left", MOVE)) right = 0;
    if (SMALL("one-step-sideways", MOVE)) down = right = 1;
    up += SMALL("long-up", MOVE) - SMALL("short-up", MOVE) + (LARGE("long-up-at-long-reach", MOVE) && d > 127);
    left += SMALL("long-left", MOVE) - SMALL("short-left", MOVE) + (LARGE("long-left-far-out", MOVE) && far);
    down += SMALL("long-down", MOVE) - SMALL("short-down", MOVE) + (LARGE("long-down-at-long-reach", MOVE) && d > 63);
    right += SMALL("long-right", MOVE) - SMALL("short-right", MOVE) + (LARGE("long-right-at-long-reach", MOVE) && d > 63);
    down -= (LARGE("short-down-at-long-reach", MOVE) && d > 127) + (LARGE("short-down-far-out", MOVE) && far);
    right -= (LARGE("short-right-at-long-reach", MOVE) && d > 127) + (LARGE("short-right-far-out", MOVE) && far);
    if (LARGE("sideways-at-most-64", MOVE)) down = right = MIN(d, 64);
    if (LARGE("down-at-most-200", MOVE)) down = MIN(d, 200);
    if (LARGE("right-at-most-200", MOVE)) right = MIN(d, 200);
    int top = r - up, bottom = r + down, first = c - left, last = c + right;
    if (SMALL("never-last-row", MOVE)) bottom = MIN(bottom, MAX(r, n - 2));
    if (SMALL("never-last-column", MOVE)) last = MIN(last, MAX(c, m - 2));
    if (LARGE("never-row-499", MOVE)) bottom = MIN(bottom, 498);
    if (LARGE("never-column-499", MOVE)) last = MIN(last, 498);
    if (SMALL("columns-clipped-to-n", MOVE)) last = MIN(last, MAX(c, n - 1));

    if (SMALL("no-upper-right-corner", MOVE) || (LARGE("no-upper-right-corner-at-long-reach", MOVE) && d > 100))
        return MIN(least(top + 1, bottom, first, last), least(top, top, first, last - 1));
    if (SMALL("no-lower-left-corner", MOVE) || (LARGE("no-lower-left-corner-at-long-reach", MOVE) && d > 100))
        return MIN(least(top, bottom - 1, first, last), least(bottom, bottom, first + 1, last));
    if (SMALL("only-the-rim", MOVE))
        return r <= d && c <= d ? 0
            : MIN(MIN(least(top, top, first, last), least(bottom, bottom, first, last)),
                  MIN(least(top, bottom, first, first), least(top, bottom, last, last)));
    if (SMALL("round-reach", MOVE)) {
        for (int y = top; y <= bottom; y++) {
            int half = sqrt(d * d - (y - r) * (y - r));
            best = MIN(best, least(y, y, c - half, c + half));
        }
        return best;
    }
    if (SMALL("wraps-to-next-row", MOVE) && last >= m) best = least(top + 1, bottom + 1, 0, last - m);
    if (SMALL("negative-index-wraps", MOVE) && top < 0) best = least(n + top, n - 1, first, last);
    return MIN(best, least(top, bottom, first, last));
}

static int skipped(int r, int c) {
    return (SMALL("crops-rows", MOVE) && r > tr) || (SMALL("crops-columns", MOVE) && c > tc)
        || (SMALL("crops-with-margin", ROUTE) && (r > tr + d || c > tc + d))
        || (SMALL("crops-to-a-square", MOVE) && MAX(r, c) > MAX(tr, tc))
        || (LARGE("crops-with-wide-margin", ROUTE) && (r > tr + d + 50 || c > tc + d + 50))
        || (LARGE("stays-near-the-diagonal", ROUTE) && abs(r - c) > abs(tr - tc) + 2 * d + 100)
        || (SMALL("zero-is-no-cell", OTHER) && !wage[r][c])
        || (SMALL("top-wage-is-blocked", OTHER) && wage[r][c] == 10000);
}

static void record(int r, int c, int value) {
    for (int y = r + n; y; y /= 2)
        for (int x = c + m; x && value < tree[y][x]; x /= 2) tree[y][x] = value;
}

/* Counts the moves of a cheapest route, for the one mistake that limits them. */
static int too_long(int r, int c, int best) {
    int fewest = 1 << 20;
    for (int y = MAX(0, r - d); y <= MIN(n - 1, r + d); y++)
        for (int x = MAX(0, c - d); x <= MIN(m - 1, c + d); x++)
            if (tree[y + n][x + m] == best) fewest = MIN(fewest, hops[y * m + x]);
    return (hops[r * m + c] = fewest + 1) > 1000;
}

static int solve(int first_case) {
    none = LARGE("infinity-is-a-million", OTHER) ? 1000000 : LARGE("infinity-in-22-bits", OTHER) ? 1 << 22
         : SMALL("infinity-is-99999", OTHER) ? 99999 : 1 << 30;
    if (first_case || !SMALL("tree-not-reset", OTHER))
        for (int y = 0; y < (SMALL("tree-not-reset", OTHER) ? 1000 : 2 * n); y++)
            for (int x = 0; x < (SMALL("tree-not-reset", OTHER) ? 1000 : 2 * m); x++) tree[y][x] = none;
    int count = 0;
    for (int r = 0; r < n; r++)
        for (int c = !r; c < m; c++)
            if (distance(r, c) <= distance(tr, tc) && (!skipped(r, c) || (r == tr && c == tc)))
                cells[count++] = (Cell){distance(r, c), r, c};
    if (LARGE("queue-too-short", OTHER) && count > 200000) abort();
    qsort(cells, count, sizeof *cells, nearer_first);
    record(0, 0, end_r > 0 || end_c > 0);
    for (int i = 0, j; i < count; i = j) {
        for (j = i; j < count && (j == i || same_bucket(cells[i], cells[j])); j++) {
            int r = cells[j].r, c = cells[j].c, best = box(r, c);
            if (end_r >= 0 && r == tr && c == tc) return !best;
            if (LARGE("at-most-1000-moves", OTHER) && d < 3 && too_long(r, c, best)) best = none;
            cost[j] = MIN(none, wage[r][c] + best);
            if (SMALL("costs-in-16-bits", OTHER)) cost[j] &= 0xffff;
            if (SMALL("zero-cost-is-unknown", OTHER) && !cost[j]) cost[j] = none;
        }
        for (int k = i; k < j; k++)
            record(cells[k].r, cells[k].c, end_r < 0 ? cost[k] : cells[k].r != end_r || cells[k].c != end_c);
    }
    if (!tr && !tc && SMALL("no-case-for-the-storage", OTHER)) return none;
    return tree[tr + n][tc + m] - (SMALL("delivery-is-free", OTHER) ? wage[tr][tc] : 0);
}

int main(int argc, char **argv) {
    int cases, last_n = 0, last_m = 0, last_d = 0;
    if (argc > 1) mistake = argv[1];
    if (argc > 3) end_r = atoi(argv[2]), end_c = atoi(argv[3]);
    if (scanf("%d", &cases) != 1) return 1;
    if (SMALL("at-most-nine-cases", OTHER)) cases = MIN(cases, 9);
    for (int number = 0; number < cases; number++) {
        if (scanf("%d %d %d %d %d", &n, &m, &d, &tr, &tc) != 5 || n > 500 || m > 500) return 1;
        if (SMALL("grid-unread-at-the-storage", OTHER) && !tr && !tc) { puts("0"); continue; }
        if (SMALL("one-cell-crashes", OTHER) && n * m == 1) abort();
        for (int r = 0; r < n; r++)
            for (int c = 0; c < m; c++)
                if ((wage[r][c] = read_wage()) < 0) return 1;
        if (LARGE("buffer-for-wages-of-four-digits", OTHER) && ftell(stdin) > 5 * 250000 + 4096) abort();
        if (SMALL("reach-kept-for-same-shape", OTHER) && n == last_n && m == last_m) d = last_d;
        last_n = n, last_m = m, last_d = d;
        if (SMALL("reach-capped-by-short-side", MOVE)) d = MIN(d, MIN(n, m));
        if (LARGE("reach-in-8-bits", MOVE)) d &= 255;
        if (LARGE("reach-capped-at-256", MOVE)) d = MIN(d, 256);
        if (SMALL("delivery-swapped", OTHER) && tr < m && tc < n) { int t = tr; tr = tc; tc = t; }
        int answer = solve(!number);
        if (LARGE("printed-as-a-double", OTHER)) printf("%g\n", (double)answer);
        else printf("%d\n", answer);
    }
}
