/* Reads a wage, or gives -1 at the end of the input. scanf would take most of the tests' time. */
#include <stdio.h>

static int read_wage(void) {
    int letter, wage = 0;
    while ((letter = getchar_unlocked()) < '0')
        if (letter == EOF) return -1;
    for (; letter >= '0'; letter = getchar_unlocked()) wage = 10 * wage + letter - '0';
    return wage;
}
